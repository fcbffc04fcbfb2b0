/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver's own interfaces. Calls go down this list, and news goes up
 * through lcdboard_notify():
 *
 *   sysfs, backlight, DDC/CI, display   front ends, which know no opcode
 *   control.c, poll.c, cache.c          values, and how old they are
 *   ask.c                               one value, believed or confirmed
 *   call.c                              retries, resync, a board's status
 *   link.c                              turns, and one exchange
 *   serdev.c, tty.c                     bytes
 *
 * Ownership: a transport owns its port, and a port its boards. A board's memory
 * lasts as long as its device, but its port does not, so a front end that can be
 * held open must let go of the board when it is removed.
 *
 * Lock order: a front end's own mutexes, board->mix_lock, the link's turn, the
 * notifier's rwsem, then any one spinlock. Listeners may be called with the turn
 * held: they must not wait for the wire, nor for a lock that is held across it.
 */
#ifndef _LCDBOARD_H
#define _LCDBOARD_H

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "link.h"

#define LCDBOARD_DEFAULT_POLL_MS	2000
#define LCDBOARD_MAX_POLL_MS		3600000
#define LCDBOARD_MAX_NUMBER		9999
#define LCDBOARD_ANY_NUMBER		(-1)

struct lcdboard_ddc;
struct lcdboard_display;

/**
 * struct lcdboard_config - what firmware, module parameters or "attach" ask for
 * @model: the kind of board
 * @baud: the line's rate
 * @set_ids: one board for each ID; if empty, one board addressed as ID 0
 * @number: the N in the first board's "lcdboardN", or LCDBOARD_ANY_NUMBER
 * @fwnode: the firmware's node, or NULL
 * @label: or NULL
 * @panel: a resolution or a panel's name, or NULL
 * @sw3: the panel selector's switches, or NULL
 * @sw4: the output format's switches, or NULL
 * @connector: the DRM connector that feeds the board, or NULL
 *
 * The strings last only until lcdboard_port_register() returns.
 */
struct lcdboard_config {
	const struct lcdboard_model *model;
	u32 baud;
	DECLARE_BITMAP(set_ids, LCDBOARD_SET_ID_MAX + 1);
	int number;
	struct fwnode_handle *fwnode;
	const char *label;
	const char *panel;
	const char *sw3;
	const char *sw4;
	const char *connector;
};

/**
 * struct lcdboard_port - a line and the boards on it
 * @link: the line
 * @debugfs: its folder
 * @polling: its boards all exist, and may be polled
 * @poll_work: sends one poll each time that it runs
 * @poll_after: when the next poll fits in polling's share of the line
 * @poll_count: the polls so far
 * @next_round: where to look first for a board whose round is due
 * @next_sweep: where to look first for a board with a sweep to go on with
 * @num_boards: the length of @boards
 * @boards: in the order of their set IDs
 */
struct lcdboard_port {
	struct lcdboard_link link;
	struct dentry *debugfs;

	bool polling;
	struct delayed_work poll_work;
	ktime_t poll_after;
	unsigned int poll_count;
	unsigned int next_round;
	unsigned int next_sweep;

	unsigned int num_boards;
	struct lcdboard *boards[];
};

enum lcdboard_status {
	LCDBOARD_UNKNOWN,
	LCDBOARD_ONLINE,
	LCDBOARD_OFFLINE,
};

/**
 * enum lcdboard_event - the news that a board's notifier carries
 * @LCDBOARD_EVENT_STATUS: the status changed
 * @LCDBOARD_EVENT_VALUE: the row given as data changed, or may have. The first
 *	read of a row is no news, unless an earlier one failed.
 * @LCDBOARD_EVENT_RESET: the board's settings were replaced; the values' own
 *	events follow
 */
enum lcdboard_event {
	LCDBOARD_EVENT_STATUS,
	LCDBOARD_EVENT_VALUE,
	LCDBOARD_EVENT_RESET,
};

/**
 * struct lcdboard_contact - how a board has been answering; the turn guards it
 * @status: may also be read without the turn, by lcdboard_status()
 * @misses: unanswered requests in a row
 * @pings_owed: pings that missed, and may still be answered
 * @pings_needed: answers to pings that it takes to rule out any other late reply
 * @missed_at: when the latest unanswered request was sent
 */
struct lcdboard_contact {
	enum lcdboard_status status;
	unsigned int misses;
	u8 pings_owed;
	u8 pings_needed;
	ktime_t missed_at;
};

/**
 * struct lcdboard_polling - a board's place in its port's polling
 * @interval_ms: from sysfs; 0 is off
 * @wants_contact: it is to be pinged soon
 * @wanted_back: while offline, it is to be polled even with polling off
 * @round_at: when the latest round began
 * @sweeps: a bit for each pace whose sweep of the rows is under way
 * @pace: the pace that was served last
 * @cursors: the next row, for each pace
 */
struct lcdboard_polling {
	u32 interval_ms;
	atomic_t wants_contact;
	bool wanted_back;
	ktime_t round_at;
	u8 sweeps;
	u8 pace;
	u16 cursors[LCDBOARD_POLL_NEVER];
};

/* Why a backlight is dark. It is lit when there is no reason. */
enum lcdboard_blanker {
	LCDBOARD_BLANKED_BY_USER,
	LCDBOARD_BLANKED_BY_PIPELINE,
	LCDBOARD_BLANKED_BY_SUSPEND,
};

/**
 * struct lcdboard_backlight - what is asked of a backlight, and what it shows
 * @work: brings the two together
 * @listener: on the board's notifier
 * @wish_lock: guards the fields from here to @power
 * @running: @work may be queued
 * @level_pending: @wanted is not on the board yet
 * @light_pending: @blankers is not on the board yet
 * @replaced: the board's settings are new, so its level counts, not our fraction
 * @wanted: the class device's brightness
 * @blankers: bits of enum lcdboard_blanker
 * @power: the class device's bl_power
 * @lock: held across the wire; guards the rest
 * @device: the class device, while it is registered
 * @level: the latest level that the board confirmed
 * @range: the board's top step at that time, or 0 if nothing is confirmed yet
 * @strikes: grows while a board that is there fails a wish
 * @level_sent_blind: a level was sent to a board that may not have been there
 * @light_sent_blind: the same, for the switch
 */
struct lcdboard_backlight {
	struct delayed_work work;
	struct notifier_block listener;

	spinlock_t wish_lock;
	bool running;
	bool level_pending;
	bool light_pending;
	bool replaced;
	u32 wanted;
	unsigned long blankers;
	int power;

	struct mutex lock;
	struct backlight_device *device;
	u32 level;
	u32 range;
	u8 strikes;
	bool level_sent_blind;
	bool light_sent_blind;
};

/**
 * struct lcdboard_cell - a row's cached value; an SGX-1920 has hundreds
 * @stamp_us: when the board confirmed it, or when it was dropped
 * @watched: someone has read it, so polling keeps it fresh
 * @proven: its own read-back has been seen to follow a write
 * @value: a value, the hash of a text, LCDBOARD_UNSET or LCDBOARD_FAILED
 */
struct lcdboard_cell {
	u64 stamp_us : 62;
	u64 watched : 1;
	u64 proven : 1;
	s32 value;
} __packed __aligned(4);

#define LCDBOARD_UNSET	S32_MIN
#define LCDBOARD_FAILED	(S32_MIN + 1)

/**
 * struct lcdboard - one board
 * @dev: its device in the lcdboard class
 * @port: its line; not valid once the board is removed
 * @model: its kind
 * @roles: its rows by role; NULL where it has none
 * @label: the integrator's name for it, or NULL
 * @number: the N in "lcdboardN"
 * @set_id: its address on the line
 * @notifier: carries enum lcdboard_event
 * @contact: see call.c
 * @polling: see poll.c
 * @backlight: see backlight.c
 * @sysfs_listener: wakes poll() on the files
 * @ddc: the DDC/CI front end's own
 * @display: the display front end's own
 * @mix_lock: makes a check of the PIP mix rule and its write one step
 * @features_known: the commands that the firmware was asked about
 * @features_lacking: those of them that it lacks
 * @proof_failures: read-backs that did not follow a write, while none has
 * @proven: a read-back has been seen to follow a write
 * @cache_lock: guards the rest
 * @stale_before: what the board said before this time no longer counts
 * @texts: the values of text rows
 * @cells: one for each row
 */
struct lcdboard {
	struct device dev;
	struct lcdboard_port *port;
	const struct lcdboard_model *model;
	const struct lcdboard_control *roles[LCDBOARD_NUM_ROLES];
	const char *label;
	unsigned int number;
	u8 set_id;

	struct blocking_notifier_head notifier;
	struct lcdboard_contact contact;
	struct lcdboard_polling polling;
	struct lcdboard_backlight backlight;
	struct notifier_block sysfs_listener;
	struct lcdboard_ddc *ddc;
	struct lcdboard_display *display;

	struct mutex mix_lock;
	DECLARE_BITMAP(features_known, LCDBOARD_NUM_FEATURES);
	DECLARE_BITMAP(features_lacking, LCDBOARD_NUM_FEATURES);
	atomic_t proof_failures;
	bool proven;

	spinlock_t cache_lock;
	ktime_t stale_before;
	char texts[LCDBOARD_TEXT_SLOTS][LCDBOARD_TEXT_MAX + 1];
	struct lcdboard_cell cells[];
};

static inline struct lcdboard *to_lcdboard(struct device *dev)
{
	return container_of(dev, struct lcdboard, dev);
}

static inline enum lcdboard_status lcdboard_status(const struct lcdboard *board)
{
	return READ_ONCE(board->contact.status);
}

static inline void lcdboard_notify(struct lcdboard *board, enum lcdboard_event event,
				   const struct lcdboard_control *control)
{
	blocking_notifier_call_chain(&board->notifier, event, (void *)control);
}

/**
 * struct lcdboard_call - one job for a board, which may take several requests
 * @board: the board
 * @urgent: its requests go ahead of ordinary ones
 * @start: when it began
 * @gave_up: it has found the board dead, or could not get the line
 * @sent: a request that changes something has gone out
 * @answered_at: when its latest reply came
 * @busy_us: the time for which its bytes, and the board's thinking, held the line
 * @lost_us: the time that it has waited for replies that never came
 */
struct lcdboard_call {
	struct lcdboard *board;
	bool urgent;
	bool gave_up;
	bool sent;
	ktime_t start;
	ktime_t answered_at;
	u32 busy_us;
	u32 lost_us;
};

#define LCDBOARD_CALL(board_) { .board = (board_), .start = ktime_get() }

/* How hard to try a request. An action is sent once whatever is asked. */
enum lcdboard_effort {
	LCDBOARD_ONCE,
	LCDBOARD_PERSIST,
};

/* How old a cached value may be. */
enum lcdboard_age {
	LCDBOARD_ASK_BOARD,
	LCDBOARD_ONE_INTERVAL,
	LCDBOARD_ANY_AGE,
};

/**
 * struct lcdboard_value - a row's value
 * @number: the value, or for a text its hash
 * @point: which point it is, for a curve
 * @text: the value of a text
 */
struct lcdboard_value {
	s32 number;
	u8 point;
	char text[LCDBOARD_TEXT_MAX + 1];
};

/* main.c; the work queue is frozen during suspend */
extern struct class lcdboard_class;
extern struct workqueue_struct *lcdboard_wq;
__printf(3, 4) int lcdboard_refuse(const char *what, int error, const char *format, ...);

/* port.c */
int lcdboard_config_check(const char *name, const struct lcdboard_config *config);
struct lcdboard_port *lcdboard_port_alloc(const struct lcdboard_config *config, const char *name,
					  const struct lcdboard_transport *transport);
int lcdboard_port_register(struct lcdboard_port *port, struct device *parent,
			   const struct lcdboard_config *config);
void lcdboard_port_unregister(struct lcdboard_port *port);
int lcdboard_port_check_baud(const struct lcdboard_port *port, u32 baud);

/* board.c */
struct lcdboard *lcdboard_create(struct lcdboard_port *port, struct device *parent,
				 const struct lcdboard_config *config, u8 set_id, int number);
int lcdboard_add(struct lcdboard *board, const struct lcdboard_config *config);
void lcdboard_remove(struct lcdboard *board);
void lcdboard_put(struct lcdboard *board);

/* call.c */
int lcdboard_call_run(struct lcdboard_call *call, struct lcdboard_request *request,
		      struct lcdboard_reply *reply, enum lcdboard_effort effort);
int lcdboard_call_ping(struct lcdboard_call *call);

/* ask.c */
int lcdboard_ask_feature(struct lcdboard_call *call, const struct lcdboard_control *control,
			 const struct lcdboard_value *value);
int lcdboard_ask_value(struct lcdboard_call *call, const struct lcdboard_control *control,
		       struct lcdboard_value *value, enum lcdboard_effort effort);
int lcdboard_ask_to_set(struct lcdboard_call *call, const struct lcdboard_control *control,
			const struct lcdboard_value *value, enum lcdboard_op op);
s32 lcdboard_text_hash(const char *text);

/* cache.c */
bool lcdboard_can_read(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_cache_prove(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_cache_watch(struct lcdboard *board, const struct lcdboard_control *control);
bool lcdboard_cache_wants_poll(struct lcdboard *board, const struct lcdboard_control *control,
			       ktime_t since);
bool lcdboard_cache_lookup(struct lcdboard *board, const struct lcdboard_control *control,
			   enum lcdboard_age age, struct lcdboard_value *value);
void lcdboard_cache_read(struct lcdboard *board, const struct lcdboard_control *control,
			 const struct lcdboard_value *value, ktime_t stamp);
void lcdboard_cache_unread(struct lcdboard *board, const struct lcdboard_control *control,
			   int error);
void lcdboard_cache_wrote(struct lcdboard *board, const struct lcdboard_control *control,
			  const struct lcdboard_value *value, ktime_t stamp, bool sure);
void lcdboard_cache_expire(struct lcdboard *board);
bool lcdboard_may_be_asleep(struct lcdboard *board);
bool lcdboard_is_asleep(struct lcdboard *board);

/* control.c: these sleep, can be killed, and return the errno values of the ABI */
int lcdboard_control_refresh(struct lcdboard_call *call, const struct lcdboard_control *control,
			     struct lcdboard_value *value, enum lcdboard_effort effort);
int lcdboard_control_read(struct lcdboard *board, const struct lcdboard_control *control,
			  enum lcdboard_age age, struct lcdboard_value *value);
int lcdboard_control_write(struct lcdboard_call *call, const struct lcdboard_control *control,
			   const struct lcdboard_value *value);
int lcdboard_control_get(struct lcdboard *board, const struct lcdboard_control *control,
			 enum lcdboard_age age, s32 *number);
int lcdboard_control_set(struct lcdboard *board, const struct lcdboard_control *control,
			 s32 number);
int lcdboard_control_set_all(struct lcdboard *board, const struct lcdboard_control *control,
			     s32 number);

/* poll.c */
void lcdboard_poll_init(struct lcdboard_port *port);
void lcdboard_poll_start(struct lcdboard_port *port);
void lcdboard_poll_set_interval(struct lcdboard *board, u32 interval_ms);
void lcdboard_poll_contact(struct lcdboard *board);
void lcdboard_poll_until_back(struct lcdboard *board, bool wanted);

/* backlight.c */
void lcdboard_backlight_init(struct lcdboard *board);
int lcdboard_backlight_add(struct lcdboard *board);
void lcdboard_backlight_remove(struct lcdboard *board);
void lcdboard_backlight_blank(struct lcdboard *board, enum lcdboard_blanker blanker, bool dark);
void lcdboard_backlight_suspend(struct lcdboard *board);
void lcdboard_backlight_resume(struct lcdboard *board);

/* backlight-sync.c */
void lcdboard_backlight_work(struct work_struct *work);
int lcdboard_backlight_switch(struct lcdboard *board);
int lcdboard_backlight_get(struct lcdboard *board, s32 *level);
int lcdboard_backlight_set(struct lcdboard *board, s32 level);
int lcdboard_backlight_set_dimming(struct lcdboard *board, const struct lcdboard_control *control,
				   s32 number);

static inline bool lcdboard_is_dimming(const struct lcdboard_control *control)
{
	return control->role == LCDBOARD_ROLE_DIMMING_MODE ||
	       control->role == LCDBOARD_ROLE_DIMMING_RATE;
}

static inline u32 lcdboard_max_brightness(const struct lcdboard *board)
{
	return board->roles[LCDBOARD_ROLE_LEVEL]->max;
}

/* The backlight's switch, or soft power on a board that has none. */
static inline const struct lcdboard_control *lcdboard_light(const struct lcdboard *board)
{
	return board->roles[LCDBOARD_ROLE_LIGHT] ?: board->roles[LCDBOARD_ROLE_POWER];
}

/* sysfs.c and sysfs-controls.c */
extern const struct attribute_group *lcdboard_groups[];
const char *lcdboard_status_name(enum lcdboard_status status);
void lcdboard_sysfs_listen(struct lcdboard *board);
const struct attribute_group **lcdboard_control_groups(const struct lcdboard_model *model);
void lcdboard_control_groups_free(void);
void lcdboard_control_file_notify(struct lcdboard *board, const struct lcdboard_control *control);

/* attach.c and tty.c */
extern const struct attribute_group *lcdboard_class_groups[];
int lcdboard_attach_parameters(void);
int lcdboard_tty_attach(const char *name, const struct lcdboard_config *config);
int lcdboard_tty_detach(const char *name);
int lcdboard_tty_init(void);
void lcdboard_tty_exit(void);

#if IS_ENABLED(CONFIG_SERIAL_DEV_BUS)
int lcdboard_serdev_init(void);
void lcdboard_serdev_exit(void);
#else
static inline int lcdboard_serdev_init(void) { return 0; }
static inline void lcdboard_serdev_exit(void) { }
#endif

#if IS_ENABLED(CONFIG_DEBUG_FS)
void lcdboard_debugfs_init(void);
void lcdboard_debugfs_exit(void);
void lcdboard_debugfs_add(struct lcdboard_port *port);
void lcdboard_debugfs_remove(struct lcdboard_port *port);
#else
static inline void lcdboard_debugfs_init(void) { }
static inline void lcdboard_debugfs_exit(void) { }
static inline void lcdboard_debugfs_add(struct lcdboard_port *port) { }
static inline void lcdboard_debugfs_remove(struct lcdboard_port *port) { }
#endif

#endif /* _LCDBOARD_H */
