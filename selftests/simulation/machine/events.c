// SPDX-License-Identifier: GPL-2.0
/* What the kernel tells the machine's listener: its log, its bugs, and the tracepoints. */

#include "core/trace.h"
#include "kernel.h"

#define LINE_SIZE	1024

static void (*listener)(enum machine_event event, const char *source, const char *text);

void machine_listen(void (*given)(enum machine_event event, const char *source, const char *text))
{
	listener = given;
}

void kernel_event(enum machine_event event, const char *source, const char *text)
{
	if (listener)
		listener(event, source, text);
}

void kernel_log(const char *source, const char *format, ...)
{
	char line[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	line[strcspn(line, "\n")] = '\0';
	kernel_event(MACHINE_LOG, source, line);
}

void kernel_bug(const char *rule, const char *format, ...)
{
	char line[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	kernel_event(MACHINE_BUG, rule, line);

	printf("# the driver breaks the rule %s: %s\n", rule, line);
	fflush(stdout);
	abort();
}

static void trace_bytes(enum machine_event event, const struct lcdboard_port *port, const u8 *buf,
			size_t len)
{
	static const char digits[] = "0123456789abcdef";
	char text[LINE_SIZE];
	char *end = text;

	for (size_t i = 0; i < len; i++) {
		if (i)
			*end++ = ' ';
		*end++ = digits[buf[i] >> 4];
		*end++ = digits[buf[i] & 0xf];
	}
	*end = '\0';
	kernel_event(event, lcdboard_port_name(port), text);
}

void trace_lcdboard_request(const struct lcdboard_port *port, const u8 *buf, size_t len)
{
	trace_bytes(MACHINE_REQUEST, port, buf, len);
}

void trace_lcdboard_reply(const struct lcdboard_port *port, const u8 *buf, size_t len)
{
	trace_bytes(MACHINE_REPLY, port, buf, len);
}

void trace_lcdboard_timeout(const struct lcdboard_port *port, const u8 *buf, size_t len)
{
	trace_bytes(MACHINE_TIMEOUT, port, buf, len);
}
