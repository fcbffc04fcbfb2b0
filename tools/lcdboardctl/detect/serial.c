// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/message.h"
#include "serial.h"

static const struct {
	int baud;
	speed_t code;
} speeds[] = {
	{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 }, { 19200, B19200 },
	{ 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 }, { 230400, B230400 },
};

static speed_t speed_code(int baud)
{
	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++)
		if (speeds[i].baud == baud)
			return speeds[i].code;
	return B0;
}

bool serial_has_speed(int baud)
{
	return speed_code(baud) != B0;
}

int serial_open(struct serial *serial, const struct port *port)
{
	int err;

	*serial = (struct serial){};
	if (port->device == NETWORK_DEVICE)
		return fail("a board on the network cannot be detected; name it with --model");
	serial->fd = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (serial->fd >= 0 && !flock(serial->fd, LOCK_EX | LOCK_NB) &&
	    !tcgetattr(serial->fd, &serial->original))
		return EXIT_DONE;

	err = errno;
	if (serial->fd >= 0)
		close(serial->fd);
	if (err == EACCES)
		return fail("cannot open %s: permission denied; join the group 'dialout', or use sudo",
			    port->path);
	if (err == EBUSY || err == EWOULDBLOCK)
		return fail("%s is in use; stop the program that has it open", port->name);
	if (err == EIO)
		return fail("there is no serial hardware behind %s", port->path);
	return fail("cannot open %s: %s", port->path, strerror(err));
}

void serial_close(struct serial *serial)
{
	tcflush(serial->fd, TCIOFLUSH);
	tcsetattr(serial->fd, TCSANOW, &serial->original);
	close(serial->fd);
}

void serial_set_speed(struct serial *serial, int baud)
{
	struct termios settings = { .c_cflag = CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1 };

	serial->baud = baud;
	if (!serial->error &&
	    (cfsetspeed(&settings, speed_code(baud)) || tcsetattr(serial->fd, TCSAFLUSH, &settings)))
		serial->error = -errno;
}

void serial_send(struct serial *serial, const struct bytes *bytes, bool gently)
{
	const bool rests = gently && serial->baud > SLOWEST_BAUD;
	const size_t burst = rests ? probe_burst(serial->baud) : bytes->len;

	for (size_t at = 0; at < bytes->len && !serial->error; at += burst) {
		if (write(serial->fd, bytes->data + at, min(burst, bytes->len - at)) < 0 ||
		    tcdrain(serial->fd))
			serial->error = -errno;
		if (rests)
			usleep(PROBE_REST_US);
	}
}

bool serial_receive(struct serial *serial, struct bytes *heard, long long deadline)
{
	struct pollfd port = { .fd = serial->fd, .events = POLLIN };
	long long left = deadline - now_ms();
	ssize_t got;

	/* What has arrived counts even if this process was kept waiting past the deadline. */
	if (serial->error || heard->len == sizeof(heard->data) || poll(&port, 1, max(left, 0)) <= 0)
		return false;
	got = read(serial->fd, heard->data + heard->len, sizeof(heard->data) - heard->len);
	if (got > 0)
		heard->len += got;
	else if (!got || errno != EAGAIN)
		serial->error = got ? -errno : -EIO;
	return !serial->error && left > 0;
}
