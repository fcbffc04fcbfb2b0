/* SPDX-License-Identifier: GPL-2.0 */
/* For tests that watch both ends of a line: the driver's counters, and the simulator's. */
#ifndef LCDTEST_RIG_H
#define LCDTEST_RIG_H

#include "lcdtest.h"

#define BOARD_DEBUGFS	"/sys/kernel/debug/lcdboard"
#define SERDEV_DRIVER	"/sys/bus/serial/drivers/lcdboard"
#define SERDEV_NAME	"serial0-0"

#define FAST_BAUD	115200
/* A poll interval at which cached values stay good, and no poll comes. */
#define NEVER_POLL_MS	3600000

/* Every model that has them takes these, and a volume is the same number in sysfs and on the wire. */
#define COMMON_VOLUME_MAX	30
#define COMMON_CONTRAST_MAX	63

#define VCP_BACKLIGHT	0x10
#define VCP_CONTRAST	0x12
#define VCP_VOLUME	0x62

enum protocol {
	PROTOCOL_OPCODE,
	PROTOCOL_SET_ID,
	PROTOCOL_CHECKSUM,
	PROTOCOL_MDC,
	PROTOCOL_NEC,
};

struct model_facts {
	const char *name;
	enum protocol protocol;
	unsigned int baud;
	int max_brightness;
	int contrast_zero;	/* on the wire */
	bool has_switch;	/* otherwise, blanking it means standby */
	bool is_plain;		/* it has no picture or audio controls */
	const char *digital;	/* a digital source that is not the factory's */
};

/* Ends with a NULL name. The one plain model comes last. */
extern const struct model_facts all_models[];
const struct model_facts *model_facts(const char *model);

/* These return a number that is never negative, or an errno. */
__printf(2, 3) long sim_number(const char *port, const char *format, ...);
long board_number(const char *board, const char *file);
long link_counter(const char *tty, const char *name);

/* Whether a time comes in which the driver neither sends nor waits for a reply. */
bool link_falls_quiet(const char *tty);

unsigned int count_paths(const char *pattern);
unsigned int count_boards(void);

/* A new board at FAST_BAUD, whose backlight steps are the class device's. */
int sim_new_board(const char *port, const char *model);

/* A child that makes one write, and ends with its result. */
struct child *write_in_child(const char *board, const char *file, const char *value);
/* Wait for a child to end, and free it. Return: its result, or -EINPROGRESS if it hangs. */
int child_result(struct child *child);

/* Take the numbers that stand before the harness's own options off the command line. */
int leading_numbers(int *argc, char ***argv, long *const numbers[], size_t most);

#endif /* LCDTEST_RIG_H */
