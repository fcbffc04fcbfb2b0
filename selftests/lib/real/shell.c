// SPDX-License-Identifier: GPL-2.0
/* Run real clients. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "internal.h"

#define SIGNAL_STATUS 128

int shell(char *output, size_t size, const char *format, ...)
{
	char *command, *script, *line = NULL;
	size_t capacity = 0, length = 0;
	va_list args;
	FILE *stream;
	int status;

	va_start(args, format);
	command = vformat(format, args);
	va_end(args);
	if (asprintf(&script, "exec 2>&1\n%s", command) < 0)
		abort();
	stream = popen(script, "re");
	status = -errno;
	free(script);
	free(command);
	if (!stream)
		return status;

	if (output) {
		length = fread(output, 1, size - 1, stream);
		if (length && output[length - 1] == '\n')
			length--;
		output[length] = '\0';
	}
	/* Read to the end even when the buffer is full, or the command would get SIGPIPE. */
	while (getline(&line, &capacity, stream) > 0)
		if (!output)
			printf("# %.*s\n", (int)strcspn(line, "\n"), line);
	free(line);

	status = pclose(stream);
	if (status < 0)
		return -errno;
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS + WTERMSIG(status);
}
