// SPDX-License-Identifier: GPL-2.0
/* What the kernel announces: uevents, and lines in its log. */
#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "lcdtest.h"

#define RECORD_SIZE	8192

/* An event is its header and its variables, each ended by a NUL. */
static bool uevent_matches(const char *event, size_t length, const char *device,
			   const char *variable)
{
	const char *name = strrchr(event, '/'), *field;

	if (device && (!name || strcmp(name + 1, device)))
		return false;
	for (field = event; field < event + length; field += strlen(field) + 1)
		if (!variable || !strcmp(field, variable))
			return true;
	return false;
}

/* Consume events up to the next match: 1 if there was one, else 0 or an error. */
static int uevent_next(int fd, const char *device, const char *variable)
{
	char event[RECORD_SIZE];
	ssize_t length;

	while ((length = recv(fd, event, sizeof(event) - 1, 0)) > 0) {
		event[length] = '\0';
		if (uevent_matches(event, length, device, variable))
			return 1;
	}
	return errno == EAGAIN ? 0 : -errno;
}

bool uevent_wait(int fd, const char *device, const char *variable)
{
	return WAIT_FOR(uevent_next(fd, device, variable) > 0);
}

int uevent_count(int fd, const char *device, const char *variable)
{
	int count = 0, found;

	while ((found = uevent_next(fd, device, variable)) > 0)
		count++;
	return found ?: count;
}

int klog_count(int fd, const char *text)
{
	char record[RECORD_SIZE];
	ssize_t length;
	int count = 0;

	while ((length = read(fd, record, sizeof(record) - 1)) > 0) {
		/* The lines after the first name the device, and are not the message. */
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		if (strstr(record, text))
			count++;
	}
	return errno == EAGAIN ? count : -errno;
}
