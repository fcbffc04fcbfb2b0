// SPDX-License-Identifier: GPL-2.0
/* Each port's counters and latest traffic, for bug reports. */

#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/seq_file.h>

#include "private.h"

static int counters_show(struct seq_file *file, void *unused)
{
	static const char *const names[LCDBOARD_NUM_COUNTERS] = {
		[LCDBOARD_COUNT_REQUESTS] = "requests",
		[LCDBOARD_COUNT_REPLIES] = "replies",
		[LCDBOARD_COUNT_TIMEOUTS] = "timeouts",
		[LCDBOARD_COUNT_RETRIES] = "retries",
		[LCDBOARD_COUNT_REFUSALS] = "refusals",
		[LCDBOARD_COUNT_PINGS] = "pings",
		[LCDBOARD_COUNT_POLLS] = "poller_wakeups",
		[LCDBOARD_COUNT_OVERLAPPED] = "overlapped",
		[LCDBOARD_COUNT_BYTES_SENT] = "bytes_sent",
		[LCDBOARD_COUNT_BYTES_RECEIVED] = "bytes_received",
		[LCDBOARD_COUNT_BYTES_STRAY] = "bytes_stray",
	};
	struct lcdboard_port *port = file->private;

	guard(spinlock)(&port->lock);
	for (unsigned int i = 0; i < LCDBOARD_NUM_COUNTERS; i++)
		seq_printf(file, "%s %llu\n", names[i], port->counters[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

static const char *result_name(int result)
{
	if (result == -EINPROGRESS)
		return "waiting";

	return result ? "timeout" : "ok";
}

static int traffic_show(struct seq_file *file, void *unused)
{
	struct lcdboard_port *port = file->private;

	guard(spinlock)(&port->lock);
	for (unsigned int i = 1; i <= LCDBOARD_HISTORY; i++) {
		const struct lcdboard_record *record =
			&port->history[(port->exchanges % LCDBOARD_HISTORY + i) % LCDBOARD_HISTORY];
		const struct timespec64 time = ktime_to_timespec64(record->time);

		if (record->sent_len)
			seq_printf(file, "%lld.%03ld %-7s > %*ph < %*ph\n", time.tv_sec,
				   time.tv_nsec / NSEC_PER_MSEC, result_name(record->result),
				   record->sent_len, record->sent,
				   record->received.len, record->received.bytes);
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(traffic);

void lcdboard_debugfs_add(struct lcdboard_port *port, struct dentry *parent)
{
	char name[LCDBOARD_PORT_NAME_SIZE];

	strscpy(name, port->name, sizeof(name));
	strreplace(name, '/', '_');
	port->debugfs = debugfs_create_dir(name, parent);
	debugfs_create_file("counters", 0444, port->debugfs, port, &counters_fops);
	debugfs_create_file("traffic", 0444, port->debugfs, port, &traffic_fops);
}
