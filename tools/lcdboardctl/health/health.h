/* SPDX-License-Identifier: GPL-2.0 */
/* How each board is doing, found out within a time limit and without a write. */
#ifndef LCDBOARDCTL_HEALTH_H
#define LCDBOARDCTL_HEALTH_H

#include "base/message.h"
#include "board/board.h"

enum reach {
	REACH_ONLINE,
	REACH_OFFLINE,
	/* It is stored, but not attached. */
	REACH_MISSING,
	/* It is write-only, or need not answer and never has. */
	REACH_NEVER_ANSWERS,
	/* It is offline, and has been silent since it was sent standby. */
	REACH_SILENT_STANDBY,
	/* The driver does not know yet. */
	REACH_UNKNOWN,
};

enum drift {
	/* There is no settings file, or the board is not on. */
	DRIFT_NOT_COMPARED,
	DRIFT_NO_TIME,
	DRIFT_NONE,
	DRIFT_FOUND,
	DRIFT_TROUBLE,
};

/**
 * struct readings - what only a board that is online can tell. A number may be UNTOLD.
 * @power: 1 for on, 0 for standby
 * @has_signal: 0 or 1
 * @millidegrees: its temperature
 * @faults: the content of info/faults, or empty
 * @level: the backlight's
 * @max_level: the highest there is
 * @is_lit: 0 if the backlight is switched off
 */
struct readings {
	int power;
	int has_signal;
	int millidegrees;
	char faults[64];
	int level;
	int max_level;
	int is_lit;
};

/**
 * struct health - one board. It has no pointer, since another process fills it in.
 * @board: for one that is missing, as far as its stored file tells
 * @reach: whether it answers
 * @readings: all UNTOLD unless it is online
 * @is_read: there was time to ask it for all of those
 * @drift: how it compares with its settings file
 * @drift_text: the settings that differ, or the trouble
 */
struct health {
	struct board board;
	enum reach reach;
	struct readings readings;
	bool is_read;
	enum drift drift;
	char drift_text[256];
};

/* The boards are in shared memory, which lasts until the program ends. */
struct site {
	struct health *health;
	size_t count;
};

#define for_each_health(each, site) \
	for (struct health *each = (site)->health; each != (site)->health + (site)->count; each++)

/* These two return an exit status, and have said why. */
/* site.c: the boards that -d picks, or all. Stored ones that are missing count too. */
int site_select(const struct args *args, struct site *site);
/* gather.c: asks them until @deadline, a time of now_ms(). */
int site_gather(const struct site *site, long long deadline, bool with_drift);

/* readings.c. Each may ask the board. */
int read_millidegrees(const struct board *board);
/* Sets @drift and @drift_text. */
void read_drift(struct health *health);

/* In degrees Celsius. Both are UNTOLD if none were given. */
struct temperature_limits {
	int warning;
	int critical;
};

/* plugin.c: prints the verdict, or its JSON. */
enum plugin_state plugin_report(const struct site *site, const struct temperature_limits *limits);

/* prometheus.c: the allocated text, or NULL. With --json, it also fills the open array. */
char *prometheus_report(const struct site *site);

#endif /* LCDBOARDCTL_HEALTH_H */
