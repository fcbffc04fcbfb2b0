// SPDX-License-Identifier: GPL-2.0
/* Commands to the simulators. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

int sim_request(const char *port, const char *command, char **text)
{
	char *answer = NULL;
	size_t verdict;
	int error;

	*text = NULL;
	error = strpbrk(command, "\r\n") ? -EBADMSG : sim_exchange(port, command, &answer);
	if (error)
		return error;

	error = strncmp(answer, "ok", 2) ? -EINVAL : 0;
	verdict = strcspn(answer, " ");
	*text = strdup(answer + verdict + (answer[verdict] == ' '));
	free(answer);
	return *text ? error : -ENOMEM;
}

static __printf(4, 0) int sim_vquery(const char *port, char *text, size_t size,
				     const char *format, va_list args)
{
	char *command = vformat(format, args), *answer;
	int error = sim_request(port, command, &answer);

	if (error)
		printf("# simctl %s %s: %s\n", port, command, answer ?: strerror(-error));
	if (text && (size_t)snprintf(text, size, "%s", answer ?: "") >= size && !error)
		error = -EMSGSIZE;
	free(answer);
	free(command);
	return error;
}

int sim_do(const char *port, const char *format, ...)
{
	va_list args;
	int error;

	va_start(args, format);
	error = sim_vquery(port, NULL, 0, format, args);
	va_end(args);
	return error;
}

int sim_query(const char *port, char *text, size_t size, const char *format, ...)
{
	va_list args;
	int error;

	va_start(args, format);
	error = sim_vquery(port, text, size, format, args);
	va_end(args);
	return error;
}

const char *sim_get(const char *port, const char *key)
{
	char value[VALUE_SIZE];
	const int error = sim_query(port, value, sizeof(value), "get %s", key);

	return value_or_error(error, value);
}

int sim_get_int(const char *port, const char *key, long *value)
{
	char text[VALUE_SIZE];

	return sim_query(port, text, sizeof(text), "get %s", key) ?:
	       parse_long(text, strncmp(text, "0x", 2) ? 10 : 16, value);
}

bool sim_wait(const char *port, const char *key, const char *value)
{
	if (WAIT_FOR(!strcmp(sim_get(port, key), value)))
		return true;
	printf("# the board's %s is \"%s\", and never became \"%s\"\n", key, sim_get(port, key),
	       value);
	return false;
}

bool sim_wait_int(const char *port, const char *key, long value)
{
	long now = 0;

	if (WAIT_FOR(!sim_get_int(port, key, &now) && now == value))
		return true;
	printf("# the board's %s is %s, and never became %ld\n", key, sim_get(port, key), value);
	return false;
}
