// SPDX-License-Identifier: GPL-2.0
/*
 * The guest's end of the control channel: a UART, named by $LCDBOARD_CONTROL,
 * behind which the host relays commands to the simulators and to QEMU.
 *
 * Each direction carries lines of "TAG LENGTH TEXT". A lock on the tty admits
 * one client at a time. Bytes go missing when the guest suspends or a client is
 * killed, so a line of the wrong tag or length is ignored and the request is
 * repeated. The host runs each tag only once.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "internal.h"

#define REPEAT_MS	2000
#define READ_SIZE	4096

static const char *control_tty(void)
{
	return getenv("LCDBOARD_CONTROL");
}

bool sim_present(void)
{
	return control_tty();
}

static int channel_open(void)
{
	struct termios raw;
	int fd;

	if (!sim_present())
		return -ENODEV;
	fd = open(control_tty(), O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	if (TEMP_FAILURE_RETRY(flock(fd, LOCK_EX)) || tcgetattr(fd, &raw)) {
		close(fd);
		return -EIO;
	}
	if (raw.c_lflag & ICANON) {
		cfmakeraw(&raw);
		cfsetspeed(&raw, B115200);
		tcsetattr(fd, TCSANOW, &raw);
	}
	tcflush(fd, TCIFLUSH);
	return fd;
}

static void channel_close(int fd)
{
	/* A child forked by another thread shares the descriptor, and would keep the lock. */
	flock(fd, LOCK_UN);
	close(fd);
}

/* A copy of the text of the whole line with this tag, if one has arrived. */
static char *find_answer(const char *input, const char *tag)
{
	const char *line;

	for (line = strstr(input, tag); line; line = strstr(line + 1, tag)) {
		char *text;
		const size_t length = strtoul(line + strlen(tag), &text, 10);

		if (*text == ' ' && strchr(text, '\n') == text + 1 + length)
			return strndup(text + 1, length);
	}
	return NULL;
}

/* NULL once the line has been silent for REPEAT_MS. */
static char *await_answer(int fd, const char *tag)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	char *input = NULL, *answer = NULL;
	size_t length = 0;

	while (!answer && TEMP_FAILURE_RETRY(poll(&readable, 1, REPEAT_MS)) > 0) {
		char *grown = realloc(input, length + READ_SIZE + 1);
		ssize_t got;

		if (!grown)
			break;
		input = grown;
		got = read(fd, input + length, READ_SIZE);
		if (got <= 0)
			break;
		length += got;
		input[length] = '\0';
		if (memchr(input + length - got, '\n', got))
			answer = find_answer(input, tag);
	}
	free(input);
	return answer;
}

int sim_exchange(const char *port, const char *command, char **answer)
{
	const int fd = channel_open();
	struct timespec now;
	char tag[64];

	*answer = NULL;
	if (fd < 0)
		return fd;

	clock_gettime(CLOCK_MONOTONIC, &now);
	snprintf(tag, sizeof(tag), "@%x.%lx.%lx ", gettid(), now.tv_sec, now.tv_nsec);
	for (int tries = WAIT_LIMIT_MS / REPEAT_MS; tries && !*answer; tries--) {
		dprintf(fd, "\n%s%zu %s %s\n", tag, strlen(port) + 1 + strlen(command), port,
			command);
		*answer = await_answer(fd, tag);
	}
	channel_close(fd);
	return *answer ? 0 : -ETIMEDOUT;
}
