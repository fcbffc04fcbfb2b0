// SPDX-License-Identifier: GPL-2.0
/* The tool's protocol files also do detect's I/O. A unit test that reaches it has gone wrong. */
#include "base/message.h"
#include "detect/serial.h"

void serial_send(struct serial *serial, const struct bytes *bytes, bool gently)
{
	abort();
}

bool serial_receive(struct serial *serial, struct bytes *heard, long long deadline)
{
	abort();
}

void progress(const char *format, ...)
{
	abort();
}
