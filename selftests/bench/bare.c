// SPDX-License-Identifier: GPL-2.0
/* The bare loop: it replays the driver's requests through termios, with the port's default latency. */

#include <fcntl.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "bench.h"

#define READ_LIMIT_DS	50
#define TAIL_BYTES	3

int bare_open(const char *path, unsigned int baud)
{
	const int fd = open(path, O_RDWR | O_NOCTTY);
	struct termios termios;

	MUST(fd >= 0 && !tcgetattr(fd, &termios));

	cfmakeraw(&termios);
	cfsetspeed(&termios, baud == 2400 ? B2400 : baud == 9600 ? B9600 : B115200);
	termios.c_cc[VMIN] = 0;
	termios.c_cc[VTIME] = READ_LIMIT_DS;
	MUST(!tcsetattr(fd, TCSAFLUSH, &termios));

	return fd;
}

int bare_open_spare(unsigned int baud)
{
	char path[64];

	snprintf(path, sizeof(path), "/dev/%s", spare_tty());

	return bare_open(path, baud);
}

/* A line end may be left over from the reply before, so look for the tail, not a count. */
static bool is_whole(const struct bytes *got, const struct bytes *reply)
{
	const size_t tail = reply->len < TAIL_BYTES ? reply->len : TAIL_BYTES;

	return got->len + 1 >= reply->len &&
	       memmem(got->data + (reply->len > tail ? reply->len - tail - 1 : 0),
		      got->len - (reply->len > tail ? reply->len - tail - 1 : 0),
		      reply->data + reply->len - tail, tail);
}

double bare_exchange(int fd, const struct exchange *exchange)
{
	const double start = now_us();
	struct bytes got = { };

	MUST(write(fd, exchange->request.data, exchange->request.len) ==
	     (ssize_t)exchange->request.len);
	while (!is_whole(&got, &exchange->reply)) {
		const ssize_t len = read(fd, got.data + got.len, sizeof(got.data) - got.len);

		MUST(len > 0);
		got.len += len;
	}

	return now_us() - start;
}

double replay_on(int fd, const struct recording *recording, double *total)
{
	static double samples[MOST_EXCHANGES];
	const double start = now_us();

	for (size_t i = 0; i < recording->count; i++)
		samples[i] = bare_exchange(fd, &recording->exchanges[i]);
	*total = now_us() - start;
	close(fd);

	return median(samples, recording->count);
}

double replay(const struct subject *subject, const struct recording *recording, double *total)
{
	return replay_on(bare_open_spare(subject->baud), recording, total);
}
