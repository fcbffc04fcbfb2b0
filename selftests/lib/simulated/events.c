// SPDX-License-Identifier: GPL-2.0
/* The machine's events reach a test through sockets, in the form that a real kernel gives them. */
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "simulated.h"

#define MOST_LISTENERS	32
#define RECORD_SIZE	1024

static struct listener {
	enum machine_event event;
	char source[4 * NAME_SIZE];	/* or empty, for any */
	int fd;
} listeners[MOST_LISTENERS];
static unsigned int num_listeners;

static FILE *trace;
static char *trace_text;
static size_t trace_length;

static int listen_to(enum machine_event event, const char *source)
{
	struct listener *listener = &listeners[num_listeners];
	int ends[2];

	need_machine();
	if (num_listeners == MOST_LISTENERS)
		return -EMFILE;
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK, 0, ends))
		return -errno;

	listener->event = event;
	snprintf(listener->source, sizeof(listener->source), "%s", source);
	listener->fd = ends[1];
	num_listeners++;
	return ends[0];
}

/* Return: the record's length. */
static size_t format_record(char record[RECORD_SIZE], enum machine_event event, const char *source,
			    const char *text)
{
	size_t length;

	if (event != MACHINE_UEVENT) {
		snprintf(record, RECORD_SIZE, "%s: %s", source, text);
		return strlen(record);
	}

	snprintf(record, RECORD_SIZE, "%.*s@/%s%s", (int)strcspn(text, " "), text, source,
		 strchrnul(text, ' '));
	length = strlen(record);
	for (char *blank = record; (blank = strchr(blank, ' '));)
		*blank++ = '\0';
	return length + 1;
}

void hear_event(enum machine_event event, const char *source, const char *text)
{
	static const char *const names[] = {
		[MACHINE_LOG] = "log", [MACHINE_UEVENT] = "uevent", [MACHINE_NOTIFY] = "notify",
		[MACHINE_REQUEST] = ">", [MACHINE_REPLY] = "<", [MACHINE_TIMEOUT] = "timeout",
		[MACHINE_BUG] = "bug",
	};
	char record[RECORD_SIZE];

	if (getenv("LCDBOARD_TRACE"))
		printf("# %10.6f %s %s %s\n", machine_now_ns() / 1e9, source, names[event], text);
	if (trace && event == MACHINE_REQUEST)
		fprintf(trace, "%s bytes=%s\n", source, text);

	for (const struct listener *to = listeners; to < listeners + num_listeners; to++) {
		if (to->event != event || (*to->source && strcmp(to->source, source)))
			continue;
		/* A test may close its end, but it must not miss an event unawares. */
		if (send(to->fd, record, format_record(record, event, source, text), MSG_NOSIGNAL) < 0 &&
		    errno == EAGAIN)
			errx(EXIT_FAILURE, "too many events are unread");
	}
}

int uevent_open(void)
{
	return listen_to(MACHINE_UEVENT, "");
}

int klog_open(void)
{
	return listen_to(MACHINE_LOG, "");
}

int board_watch(const char *board, const char *file)
{
	char path[sizeof(listeners->source)], value[VALUE_SIZE];

	snprintf(path, sizeof(path), BOARD_CLASS "/%s/%s", board, file);
	return file_read(path, value, sizeof(value)) ?: listen_to(MACHINE_NOTIFY, path);
}

bool watch_wakes(int fd, int limit_ms)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };

	return WAIT_FOR_MS(poll(&readable, 1, 0) == 1, limit_ms);
}

int requests_trace(void)
{
	requests_stop();
	free(trace_text);
	trace = open_memstream(&trace_text, &trace_length);
	return trace ? 0 : -errno;
}

int requests_stop(void)
{
	if (trace)
		fclose(trace);
	trace = NULL;
	return 0;
}

FILE *requests_open(void)
{
	if (trace)
		fflush(trace);
	return fmemopen(trace_text, trace_length, "r");
}
