/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The record of a history: what users did and were told, and what the displays heard and held.
 * It has nothing of the driver's own state. Each list is in the order of time.
 */
#ifndef HISTORIES_RECORD_H
#define HISTORIES_RECORD_H

#include "plan.h"

#define ALL_DISPLAYS	(-1)
#define TEXT_SIZE	96
#define ASLEEP_NS	SECONDS(60)
#define CLASS_PATH	"/sys/class/"

/* A track follows one value of a display. Those of the scene's other controls come after these. */
enum track {
	NO_TRACK = -1,
	TRACK_STEP,
	TRACK_TOP_STEP,
	TRACK_POWER,
	TRACK_SWITCH,
	TRACK_CONTROLS,
	NUM_TRACKS = TRACK_CONTROLS + MAX_CONTROLS
};

enum cause {
	BY_REQUEST,	/* an undamaged write of that very value */
	BY_DIMMING,	/* the side effect of an undamaged write of the dimming mode or frequency */
	BY_OTHER,	/* the buttons, a damaged request, a reset, or any other side effect */
};

/* A display has held @value from @at, until @until. */
struct holding {
	u64 at;
	u64 until;
	int display;
	enum track track;
	int value;
	enum cause cause;
};

/**
 * struct call - a call by a user, or a sleep, an attach or a removal
 * @op: its kind
 * @at: when it began
 * @until: when it returned, or NEVER
 * @display: that it is about, or ALL_DISPLAYS
 * @control: that it is about, or NULL
 * @track: the value that it writes or reads
 * @value: what it writes or has read: a number on the wire, a level, or 1 for "on"
 * @file: the path below CLASS_PATH
 * @text: the start of what it has written or read
 * @result: 0 or an errno
 * @is_dropped: the backlight class may have dropped this write of bl_power, which read the same
 * @is_restarted: it got a signal that restarts it
 * @is_killed: it got a fatal one
 * @signalled_at: when it first got a signal that does not restart it, or NEVER
 * @shown_failed_at: when backlight_status, read just after this level, showed a failure; or 0
 * @stalled_ns: the time that the machine has lost to stalls meanwhile
 * @task: that makes it
 */
struct call {
	enum op op;
	u64 at;
	u64 until;
	int display;
	const struct control *control;
	enum track track;
	int value;
	char file[TEXT_SIZE];
	char text[TEXT_SIZE];
	int result;
	bool is_dropped;
	bool is_restarted;
	bool is_killed;
	u64 signalled_at;
	u64 shown_failed_at;
	u64 stalled_ns;
	const struct task *task;
};

/**
 * struct write - a write or an action that a display has heard
 * @at: when
 * @display: which
 * @key: the simulator's
 * @cell: the value's place, which tells the sources and the points of a curve apart
 * @value: that was sent
 * @before: that was there
 * @is_action: it has no value
 * @is_taken: it has changed its cell
 * @is_garbled: damage on the line has made it differ from what was sent
 */
struct write {
	u64 at;
	int display;
	const struct key *key;
	const struct cell *cell;
	int value;
	int before;
	bool is_action;
	bool is_taken;
	bool is_garbled;
};

/* A cell has got a new value, for whatever cause. */
struct cell_change {
	u64 at;
	const struct cell *cell;
	int before;
};

enum sender {
	SENT_BY_CALL,
	SENT_BY_BACKLIGHT,
	SENT_BY_POLLER,
};

/* Bytes that the driver has sent. They have the port until the next ones. */
struct request {
	u64 at;
	u64 until;
	enum sender sender;
	const struct call *call;
	bool is_power_on;
	bool is_terminator;	/* it only ends a request that has timed out */
};

/* These are bits, so that a set of them can be asked for. */
enum trouble_kind {
	LOST_REPLY	= BIT(0),
	LATE_REPLY	= BIT(1),
	BAD_REQUEST	= BIT(2),
	BAD_REPLY	= BIT(3),
	REFUSAL		= BIT(4),
	NO_MAINS	= BIT(5),
	STALL		= BIT(6),
	ANY_TROUBLE	= BIT(7) - 1,
};

/* A fault that has struck. One that is set, and never meets its request, is no trouble. */
struct trouble {
	u64 at;
	u64 until;
	int display;
	enum trouble_kind kind;
	const struct key *key;	/* of the request that it has struck, or NULL */
	bool is_well_formed;	/* a bad reply that the display has made itself */
	bool is_one_lost_byte;	/* of a query that ends in "?", on a line that is otherwise clean */
};

/* A line of the log, a uevent, a wake-up of poll(), or a timeout. */
struct event {
	u64 at;
	int display;
	enum machine_event kind;
	bool is_by_backlight;	/* its work item has caused it */
	char text[TEXT_SIZE];	/* for a wake-up, the file's path below CLASS_PATH */
};

enum shown_file {
	SHOWN_BRIGHTNESS,
	SHOWN_ACTUAL,
	SHOWN_BL_POWER,
	SHOWN_STATUS,
	SHOWN_LEVEL_STATUS,
	SHOWN_TOP_STEP,
	SHOWN_QUIRKS,
	SHOWN_BLANK_ON_SUSPEND,
	NUM_SHOWN_FILES
};

/* What the files of a display have shown. To read these sends nothing. */
struct look {
	u64 began_at;
	u64 at;		/* when the last of them was read */
	int display;
	char shown[NUM_SHOWN_FILES][TEXT_SIZE];
	u64 busy_ns;	/* how long the line has carried bytes so far */
};

#define LIST_OF(type)			\
	struct {			\
		struct type *all;	\
		size_t count;		\
	}

struct history_record {
	const struct scene *scene;

	LIST_OF(holding) holdings;
	LIST_OF(call) calls;
	LIST_OF(write) writes;
	LIST_OF(cell_change) changes;
	LIST_OF(request) requests;
	LIST_OF(trouble) troubles;
	LIST_OF(event) events;
	LIST_OF(look) looks;
	u64 forbidden;	/* requests that could harm an LG display */
};

extern struct history_record record;

#define for_each(item, list) \
	for (typeof(*record.list.all) *item = record.list.all; \
	     item < record.list.all + record.list.count; item++)

/* record.c */
extern bool tracing;
__printf(1, 2) void trace(const char *format, ...);
void record_start(const struct scene *scene, struct sim *sim);
struct call *record_call(const struct call *call);
void record_return(struct call *call, int result);
struct look *record_look(int display);
void record_trouble(enum trouble_kind kind, int display, u64 lasting_ns);
void record_mains(int display, bool on, u64 boot_ns);
enum track track_of(unsigned int control);
/* Where the display keeps a control's value now. */
const struct cell *cell_of(const struct control *control, int display);
/* The switch, or soft power on a board that has none. */
enum track light_track(void);
const char *shown_path(enum shown_file file, int display);

#endif /* HISTORIES_RECORD_H */
