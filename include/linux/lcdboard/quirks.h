/* SPDX-License-Identifier: GPL-2.0 */
/* A quirk names one way in which a board's firmware differs from our reading of its datasheet. */
#ifndef _LINUX_LCDBOARD_QUIRKS_H
#define _LINUX_LCDBOARD_QUIRKS_H

#include <linux/bits.h>
#include <linux/types.h>

/* A signal does not end the wait for a reply, so that wait must stay short. */
#define LCDBOARD_MAX_REPLY_MS	3000
/* Room for every quirk, as lcdboard_quirks_format() and lcdboard_quirks_list() write them. */
#define LCDBOARD_QUIRKS_SIZE	256

/**
 * enum lcdboard_quirk - the quirks; the first three take a number
 * @LCDBOARD_BACKLIGHT_MAX: the backlight's top step, in every dimming mode
 * @LCDBOARD_REPLY_MS: the time that the board needs to reply
 * @LCDBOARD_GAP_MS: the pause that it needs before a request
 * @LCDBOARD_WRITE_ONLY: it never answers
 * @LCDBOARD_NO_PROBE: it does not say truly which commands it has
 * @LCDBOARD_NO_ECHO: a reply is the value alone
 * @LCDBOARD_NO_KEY_ECHO: a key press gets no reply
 * @LCDBOARD_NO_POWER_QUERY: soft power cannot be read
 * @LCDBOARD_NO_SWITCH_QUERY: the backlight's switch cannot be read
 * @LCDBOARD_NO_DIMMING_QUERY: the dimming mode cannot be read
 * @LCDBOARD_NO_FREQUENCY_QUERY: the PWM frequency cannot be read
 * @LCDBOARD_NO_PER_SOURCE: it lacks the per-source forms of its commands
 * @LCDBOARD_ANSWERS_SETS: it answers a set, where its protocol has no such reply
 * @LCDBOARD_OFFLINE_DISCONNECTS: its DRM connector is disconnected while it is offline
 * @LCDBOARD_PORT_STAYS_OPEN: its own network port stays open in standby
 * @LCDBOARD_NO_OVERLAP: it loses a query that comes while it answers another
 * @LCDBOARD_SOURCE_BY_KB: it is an old LG display, whose command for the source is "kb"
 * @LCDBOARD_WALL_ROWS_FIRST: it reports a wall's rows before its columns
 * @LCDBOARD_NUM_QUIRKS: the number of quirks
 */
enum lcdboard_quirk {
	LCDBOARD_BACKLIGHT_MAX,
	LCDBOARD_REPLY_MS,
	LCDBOARD_GAP_MS,
	LCDBOARD_WRITE_ONLY,
	LCDBOARD_NO_PROBE,
	LCDBOARD_NO_ECHO,
	LCDBOARD_NO_KEY_ECHO,
	LCDBOARD_NO_POWER_QUERY,
	LCDBOARD_NO_SWITCH_QUERY,
	LCDBOARD_NO_DIMMING_QUERY,
	LCDBOARD_NO_FREQUENCY_QUERY,
	LCDBOARD_NO_PER_SOURCE,
	LCDBOARD_ANSWERS_SETS,
	LCDBOARD_OFFLINE_DISCONNECTS,
	LCDBOARD_PORT_STAYS_OPEN,
	LCDBOARD_NO_OVERLAP,
	LCDBOARD_SOURCE_BY_KB,
	LCDBOARD_WALL_ROWS_FIRST,
	LCDBOARD_NUM_QUIRKS
};

/* This stands where no quirk applies, and is never in force. */
#define LCDBOARD_NO_QUIRK	LCDBOARD_NUM_QUIRKS

/* A board shows these only by chance or by timeouts, so they are kept while it is offline. */
#define LCDBOARD_LASTING_QUIRKS	(BIT(LCDBOARD_BACKLIGHT_MAX) | BIT(LCDBOARD_ANSWERS_SETS) | \
				 BIT(LCDBOARD_GAP_MS) | BIT(LCDBOARD_WALL_ROWS_FIRST))

/* Each quirk's number, or 1 if it takes none; 0 if it is not in force. */
struct lcdboard_quirks {
	u16 values[LCDBOARD_NO_QUIRK + 1];
};

struct lcdboard_control;
struct lcdboard_protocol;

/* protocols/quirks.c */
const char *lcdboard_quirk_name(enum lcdboard_quirk quirk);
int lcdboard_quirks_parse(const struct lcdboard_protocol *protocol, const char *text, size_t len,
			  struct lcdboard_quirks *quirks);
int lcdboard_quirks_format(const struct lcdboard_quirks *quirks, char *buf, size_t size);
int lcdboard_quirks_list(const struct lcdboard_protocol *protocol, char *buf, size_t size);
enum lcdboard_quirk lcdboard_query_quirk(const struct lcdboard_control *control);

#endif /* _LINUX_LCDBOARD_QUIRKS_H */
