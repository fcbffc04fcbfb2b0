// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <linux/netlink.h>

#include "lcdtest.h"

#define KERNEL_GROUP	1
#define TRACING		"/sys/kernel/tracing"

int uevent_open(void)
{
	const struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_GROUP };
	const int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			      NETLINK_KOBJECT_UEVENT);
	/* Enough for a chain of 99 sets to appear while nobody reads. */
	const int buffer = 4 << 20;
	int error;

	if (fd < 0)
		return -errno;
	setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &buffer, sizeof(buffer));
	if (!bind(fd, (const struct sockaddr *)&kernel, sizeof(kernel)))
		return fd;
	error = -errno;
	close(fd);
	return error;
}

int klog_open(void)
{
	const int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		return -errno;
	lseek(fd, 0, SEEK_END);
	return fd;
}

int requests_trace(void)
{
	const int fd = open(TRACING "/trace", O_WRONLY | O_TRUNC | O_CLOEXEC);

	if (fd < 0)
		return -errno;
	close(fd);
	return file_write(TRACING "/events/lcdboard/lcdboard_request/enable", "1");
}

int requests_stop(void)
{
	return file_write(TRACING "/tracing_on", "0") ?:
	       file_write(TRACING "/events/lcdboard/enable", "0") ?:
	       file_write(TRACING "/tracing_on", "1");
}

FILE *requests_open(void)
{
	return fopen(TRACING "/trace", "re");
}
