// SPDX-License-Identifier: GPL-2.0
/* simctl: from inside a guest, send one command to a simulator or to QEMU. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdtest.h"

static const char usage[] =
	"Usage: simctl main|spare|usb COMMAND...   talk to a simulated board; try \"help\"\n"
	"       simctl host plug|unplug            the USB serial adapter\n"
	"       simctl host key NAME               press a key, by QEMU's name for it\n";

int main(int argc, char **argv)
{
	char *command = NULL, *text;
	size_t length;
	FILE *words;
	int i, error;

	if (argc < 3) {
		fputs(usage, stderr);
		return 2;
	}
	words = open_memstream(&command, &length);
	if (!words)
		return 1;
	for (i = 2; i < argc; i++)
		fprintf(words, "%s%s", i > 2 ? " " : "", argv[i]);
	fclose(words);

	error = sim_request(argv[1], command, &text);
	if (error == -ENODEV)
		fputs("simctl: no simulator: LCDBOARD_CONTROL is not set\n", stderr);
	else if (error)
		fprintf(stderr, "simctl: %s\n", text ?: strerror(-error));
	else if (*text)
		puts(text);
	free(text);
	free(command);
	return !!error;
}
