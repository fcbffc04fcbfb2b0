/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The core reads and writes a board's controls over its port, caches their
 * values, and polls them.
 *
 * Lock order: a board's rules_lock, the port's turn, the notifier's rwsem, then any
 * one spinlock. A listener may be called with the turn held. So it must not read or
 * write a control, nor take a lock that is held across either.
 */
#ifndef _LCDBOARD_CORE_H
#define _LCDBOARD_CORE_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/lcdboard/model.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "compat/guard.h"
#include "link.h"

#define LCDBOARD_PORT_NAME_SIZE		96
#define LCDBOARD_MAX_NUMBER		9999
#define LCDBOARD_DEFAULT_POLL_MS	2000
#define LCDBOARD_MAX_POLL_MS		3600000
/* The pause between two tries of what a learnt quirk rules out. Each try can cost a timeout. */
#define LCDBOARD_TRY_AGAIN_MS		15000

/* Logs why a user's request about @name, a port or a parameter, fails. Gives @error. */
#define lcdboard_error(name, error, format, ...) \
	(pr_err("lcdboard: %.32s: " format "\n", name, ##__VA_ARGS__), (error))

/**
 * struct lcdboard - one board
 * @dev: its device in the lcdboard class
 * @port: its port; not valid once the board is removed
 * @model: its kind
 * @roles: its controls by role; NULL where it has none
 * @label: the integrator's name for it, or NULL
 * @number: the N in "lcdboardN"
 * @set_id: its address on the port
 * @backlight_min: the lowest level that is sent. It is here because a broadcast reads that of
 *                 every board, whose @backlight may not exist yet, or any more.
 * @notifier: carries events to the layers above
 * @core: private to core/
 * @hook_state: private to hooks/; not valid once the board is removed
 * @backlight: private to backlight/
 * @picture: private to picture/
 * @sysfs: private to sysfs/
 * @drm: private to drm/
 * @ddc: private to ddc/
 * @hwmon: private to hwmon/
 */
struct lcdboard {
	struct device dev;
	struct lcdboard_port *port;
	const struct lcdboard_model *model;
	const struct lcdboard_control *roles[LCDBOARD_NUM_ROLES];
	const char *label;
	unsigned int number;
	u16 set_id;
	u16 backlight_min;
	struct blocking_notifier_head notifier;

	struct lcdboard_core *core;
	void *hook_state;
	struct lcdboard_backlight *backlight;
	struct lcdboard_picture *picture;
	struct lcdboard_sysfs *sysfs;
	struct lcdboard_drm *drm;
	struct lcdboard_ddc *ddc;
	struct device *hwmon;
};

#define to_lcdboard(device) container_of(device, struct lcdboard, dev)

/**
 * enum lcdboard_event - what the core reports on a board's notifier
 * @LCDBOARD_EVENT_STATUS: the status changed
 * @LCDBOARD_EVENT_VALUE: the control that is passed as data changed, or may have.
 *	The first read of a control sends none, unless an earlier read failed.
 * @LCDBOARD_EVENT_FIRST_VALUE: the control that is passed as data has had such a first read
 * @LCDBOARD_EVENT_QUIRKS: the quirks in force changed
 * @LCDBOARD_EVENT_BROADCAST: the &struct lcdboard_broadcast that is passed as data has gone out
 * @LCDBOARD_NUM_CORE_EVENTS: the first number for the events of a higher layer
 */
enum lcdboard_event {
	LCDBOARD_EVENT_STATUS,
	LCDBOARD_EVENT_VALUE,
	LCDBOARD_EVENT_FIRST_VALUE,
	LCDBOARD_EVENT_QUIRKS,
	LCDBOARD_EVENT_BROADCAST,
	LCDBOARD_NUM_CORE_EVENTS
};

/* A listener must not call this: the notifier's lock does not nest. */
static inline void lcdboard_notify(struct lcdboard *board, unsigned long event, const void *data)
{
	blocking_notifier_call_chain(&board->notifier, event, (void *)data);
}

/**
 * struct lcdboard_transport - how bytes reach a port
 * @write: queues bytes without waiting for the wire; returns the count or an errno
 * @flush: discards what is still queued, after a request has timed out or was not taken whole
 * @data: passed to both
 * @delay_ms: how much longer than on a wire a reply may take
 * @closes_in_standby: it is the board's own network port, which standby may close
 */
struct lcdboard_transport {
	int (*write)(void *data, const u8 *buf, size_t len);
	void (*flush)(void *data);
	void *data;
	u16 delay_ms;
	bool closes_in_standby;
};

/**
 * enum lcdboard_priority - the queue in which a job waits for its turn on the port
 * @LCDBOARD_READ: a read; it shares its result with other reads of the same control
 * @LCDBOARD_WRITE: a write; lcdboard_write() chooses this by itself
 * @LCDBOARD_URGENT: the backlight's
 * @LCDBOARD_POLL: the poller's, which goes first among the reads
 */
enum lcdboard_priority {
	LCDBOARD_READ,
	LCDBOARD_WRITE,
	LCDBOARD_URGENT,
	LCDBOARD_POLL,
};

/**
 * struct lcdboard_job - the requests made for one operation, which share one time limit
 * @board: the board
 * @start: when the operation began
 * @priority: its queue
 * @keep_turn: it keeps the port between good exchanges, unless a more pressing job waits.
 *	Whoever sets this calls lcdboard_job_end().
 * @is_impatient: it does not wait for a board that is settling, since nobody waits for it
 * @gives_way: it stops waiting for a reply that has not begun when a write queues for the port
 * @cancelled: may be NULL; once it points to true, the job fails with -ECANCELED
 * @request: the request that it is queueing to send, if that is the first of several tries
 * @has_turn: it holds the port now
 * @gave_up: it has found the board offline, or could not get the port
 * @has_acted: it has sent an action, so a signal must not restart it
 * @writes: how many requests it has sent that change something
 * @replied_at: when its latest exchange ended
 * @busy_us: the time that its requests and their replies took on the port
 * @lost_us: the time spent waiting for replies that never came
 * @settling_us: the time spent waiting for a board that is settling
 *
 * A caller fills in the members up to @cancelled, and the core keeps the others.
 */
struct lcdboard_job {
	struct lcdboard *board;
	ktime_t start;
	enum lcdboard_priority priority;
	bool keep_turn;
	bool is_impatient;
	bool gives_way;
	const bool *cancelled;

	const struct lcdboard_request *request;
	bool has_turn;
	bool gave_up;
	bool has_acted;
	unsigned int writes;
	ktime_t replied_at;
	u32 busy_us;
	u32 lost_us;
	u32 settling_us;
};

#define LCDBOARD_JOB(board_) ((struct lcdboard_job){ .board = (board_), .start = ktime_get() })

/* How old a cached value may be. */
enum lcdboard_age {
	LCDBOARD_ASK_BOARD,
	LCDBOARD_ONE_INTERVAL,
	LCDBOARD_ANY_AGE,
};

/**
 * enum lcdboard_retry - how hard to try a request; an action is never sent twice
 * @LCDBOARD_ONCE: send it once, if the board answers a ping
 * @LCDBOARD_RETRY: the same, and again after a failure
 * @LCDBOARD_FORCE: send it once, without a ping, even if the job has no time left
 */
enum lcdboard_retry {
	LCDBOARD_ONCE,
	LCDBOARD_RETRY,
	LCDBOARD_FORCE,
};

/**
 * struct lcdboard_value - a control's value
 * @number: a number, the index of a word, or lcdboard_text_hash() of @text
 * @wire: from a query: the number's code
 * @point: for a curve, the point to read or write
 * @text: the value of a text control
 */
struct lcdboard_value {
	s32 number;
	u32 wire;
	u8 point;
	char text[LCDBOARD_TEXT_MAX + 1];
};

/**
 * struct lcdboard_broadcast - a value for every display of a chain
 * @control: what it is a value of
 * @number: as the user gave it
 * @scaled: as it is sent; it differs only for the level, which goes out as a step
 */
struct lcdboard_broadcast {
	const struct lcdboard_control *control;
	s32 number;
	s32 scaled;
};

/* A raw request, or the end of its reply. */
struct lcdboard_bytes {
	u8 len;
	u8 bytes[LCDBOARD_REPLY_MAX];
};

/**
 * struct lcdboard_statistics - how well the line to a board works
 * @requests: those that awaited a reply while the board was online, and not settling
 * @timeouts: those of them that got none, or a damaged one
 * @stray_bytes: what the port has received while no reply was awaited
 */
struct lcdboard_statistics {
	u32 requests;
	u32 timeouts;
	u64 stray_bytes;
};

struct lcdboard_hooks;

/* port.c */
int lcdboard_core_init(void);
void lcdboard_core_exit(void);
struct lcdboard_port *lcdboard_port_alloc(const struct lcdboard_model *model,
					  const struct lcdboard_hooks *hooks, const char *name,
					  u32 baud, const struct lcdboard_transport *transport,
					  unsigned int max_boards);
struct lcdboard *lcdboard_port_alloc_board(struct lcdboard_port *port, u16 set_id,
					   const struct lcdboard_quirks *quirks);
struct lcdboard *lcdboard_port_board(const struct lcdboard_port *port, unsigned int index);
const char *lcdboard_port_name(const struct lcdboard_port *port);
u32 lcdboard_port_baud(const struct lcdboard_port *port);
void lcdboard_port_start(struct lcdboard_port *port);
void lcdboard_port_set_leaving(struct lcdboard_port *port, bool is_leaving);
void lcdboard_port_set_connected(struct lcdboard_port *port, bool is_connected);
bool lcdboard_port_is_connected(const struct lcdboard_port *port);
void lcdboard_port_flush(struct lcdboard_port *port);
void lcdboard_port_stop(struct lcdboard_port *port);
int lcdboard_set_quirks(struct lcdboard *board, const struct lcdboard_quirks *quirks);

/*
 * The layers above share the poller's work queue, which is frozen during suspend.
 * The backlight's queue is not, since its work item switches the light during suspend.
 */
extern struct workqueue_struct *lcdboard_wq;
extern struct workqueue_struct *lcdboard_backlight_wq;

/* poll.c */
u32 lcdboard_poll_interval(const struct lcdboard *board);
void lcdboard_poll_set_interval(struct lcdboard *board, u32 interval_ms);
void lcdboard_poll_ping(struct lcdboard *board);
void lcdboard_poll_while_offline(struct lcdboard *board, bool enable);

/*
 * write.c, write-all.c and read.c. These sleep, and return the errno values of the ABI. A signal
 * gives -ERESTARTSYS, unless the job has sent an action; then only a fatal one ends it.
 */
int lcdboard_write(struct lcdboard_job *job, const struct lcdboard_control *control,
		   const struct lcdboard_value *value, enum lcdboard_retry retry);
int lcdboard_broadcast(struct lcdboard_job *job, const struct lcdboard_broadcast *sent);
int lcdboard_raw(struct lcdboard *board, const struct lcdboard_bytes *bytes,
		 struct lcdboard_bytes *received, bool keep_cache);
int lcdboard_check(struct lcdboard_job *job, const struct lcdboard_control *control,
		   const struct lcdboard_value *value);
int lcdboard_refresh(struct lcdboard_job *job, const struct lcdboard_control *control,
		     enum lcdboard_age age, struct lcdboard_value *value, enum lcdboard_retry retry);
int lcdboard_read(struct lcdboard_job *job, const struct lcdboard_control *control,
		  enum lcdboard_age age, struct lcdboard_value *value);
int lcdboard_read_number(struct lcdboard_job *job, const struct lcdboard_control *control,
			 enum lcdboard_age age, s32 *number);
const u8 *lcdboard_read_curve(struct lcdboard *board, const struct lcdboard_control *control);
int lcdboard_find_max(struct lcdboard *board, const struct lcdboard_control *control, s32 *max);
u16 lcdboard_told_top_step(const struct lcdboard *board);
s32 lcdboard_text_hash(const char *text);

/* store.c */
void lcdboard_store_now(struct lcdboard *board);

/* request.c */
void lcdboard_job_end(struct lcdboard_job *job);
unsigned int lcdboard_repeated_requests(const struct lcdboard *board);

/* status.c */
enum lcdboard_status lcdboard_status(const struct lcdboard *board);
const char *lcdboard_status_name(const struct lcdboard *board);
bool lcdboard_is_unheard(const struct lcdboard *board);
bool lcdboard_is_silent_in_standby(const struct lcdboard *board);
struct lcdboard_statistics lcdboard_statistics(const struct lcdboard *board);
unsigned int lcdboard_settling_ms(const struct lcdboard *board);
int lcdboard_wait_if_unheard(struct lcdboard *board);

/* cache.c */
int lcdboard_why_unreadable(struct lcdboard *board, const struct lcdboard_control *control);
bool lcdboard_cached_number(struct lcdboard *board, const struct lcdboard_control *control,
			    s32 *number);
bool lcdboard_is_unconfirmed(struct lcdboard *board, const struct lcdboard_control *control);
s32 lcdboard_max_of(struct lcdboard *board, const struct lcdboard_control *control);
bool lcdboard_standby_assumed(struct lcdboard *board);
bool lcdboard_standby_confirmed(struct lcdboard *board);
void lcdboard_cache_expire(struct lcdboard *board);

/* quirks.c */
int lcdboard_add_quirks(const char *name, const struct lcdboard_model *model, const char *text,
			size_t len, struct lcdboard_quirks *quirks);
u16 lcdboard_given_quirk(const struct lcdboard *board, enum lcdboard_quirk quirk);
u16 lcdboard_quirk(const struct lcdboard *board, enum lcdboard_quirk quirk);
void lcdboard_learn(struct lcdboard *board, enum lcdboard_quirk quirk, u16 value);
bool lcdboard_may_try_again(struct lcdboard *board, enum lcdboard_quirk quirk);

/* turn.c and exchange.c */
void lcdboard_port_close(struct lcdboard_port *port);
void lcdboard_port_receive(struct lcdboard_port *port, const u8 *buf, const u8 *damaged,
			   size_t len);

/* Whether a query of the control can be trusted. If not, its value is the last one written. */
#define lcdboard_can_read(board, control) (!lcdboard_why_unreadable(board, control))

#define lcdboard_write_number(job, control, number_, retry) \
	lcdboard_write(job, control, &(struct lcdboard_value){ .number = (number_) }, retry)

/* Whether the write would light the screen. */
static inline bool lcdboard_is_on(const struct lcdboard_control *control, s32 number)
{
	return (control->role == LCDBOARD_ROLE_POWER || control->role == LCDBOARD_ROLE_LIGHT) &&
	       number;
}

static inline bool lcdboard_is_standby(const struct lcdboard_control *control, s32 number)
{
	return control->role == LCDBOARD_ROLE_POWER && !number;
}

/* Whether the board answers, and is not known to be in standby. */
static inline bool lcdboard_is_awake(struct lcdboard *board)
{
	return lcdboard_status(board) == LCDBOARD_ONLINE && !lcdboard_standby_assumed(board);
}

/* Whether a request has failed at the board or on the line, and not at the host. */
static inline bool lcdboard_board_failed(int error)
{
	return error == -ETIMEDOUT || error == -EREMOTEIO;
}

#endif /* _LCDBOARD_CORE_H */
