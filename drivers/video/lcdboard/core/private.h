/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The core's own state. Each file here calls only those after it:
 *
 *   port.c        makes a port and its boards
 *   poll.c        looks for changes
 *   write-all.c   sends a broadcast, or a user's own bytes
 *   write.c       writes a control
 *   rules.c       refuses a write that the model forbids
 *   store.c       has a board store its settings after a burst of writes
 *   read.c        reads a control
 *   request.c     gets one request answered: pings, tries and the time limit
 *   gap.c         the pause before a request
 *   status.c      tells the link what has happened, and the others what it shows
 *   link.c        the link's state
 *   cache.c       the last known values
 *   quirks.c      the quirks in force
 *   turn.c        whose turn it is on the port
 *   exchange.c    one request with its reply
 */
#ifndef _LCDBOARD_CORE_PRIVATE_H
#define _LCDBOARD_CORE_PRIVATE_H

#include <linux/wait.h>

#include "hooks.h"

/* With this many, a port of one board fits in 4 KiB. */
#define LCDBOARD_HISTORY	22

/* One exchange: its request, and the latest bytes that came while it awaited the reply. */
struct lcdboard_record {
	ktime_t time;
	s16 result;	/* 0, an errno, or -EINPROGRESS */
	u8 sent_len;
	u8 sent[LCDBOARD_REQUEST_MAX];
	struct lcdboard_bytes received;
};

/* One serial port, and the boards on it. Their hooks' states follow it in memory. */
struct lcdboard_port {
	char name[LCDBOARD_PORT_NAME_SIZE];
	const struct lcdboard_model *model;
	const struct lcdboard_hooks *hooks;
	u8 *hook_states;
	struct lcdboard_transport transport;
	u32 baud;
	struct dentry *debugfs;
	bool is_leaving;		/* see lcdboard_port_set_leaving() */
	ktime_t ended_at;		/* when the latest exchange ended; the turn guards it */
	const struct lcdboard *answered_by;	/* the board that has answered it, or NULL */

	spinlock_t lock;		/* guards the members from here to the counters */
	bool closed;
	bool is_disconnected;		/* see lcdboard_port_set_connected() */

	/* turn.c */
	bool busy;			/* someone has the turn */
	bool last_was_urgent;
	bool writes_are_next;		/* rather than reads, when no urgent job goes first */
	struct list_head waiters[LCDBOARD_URGENT + 1];
	ktime_t used_at;		/* when a job that is not the poller's last had its turn */

	/* exchange.c */
	bool listening;			/* for a reply, even if the caller was killed */
	bool gives_way;			/* see struct lcdboard_job */
	struct lcdboard_request request;
	struct lcdboard_control control;	/* a copy, since the caller's may be gone */
	struct lcdboard_reply reply;
	u8 intact;			/* the bytes received since the last damaged one */
	enum lcdboard_match match;
	ktime_t last_byte;
	ktime_t deadline;
	ktime_t owed_until;		/* the deadline that the latest exchange to give way had */
	wait_queue_head_t reply_wait;
	unsigned int exchanges;		/* the latest one's place in the history, a ring */
	struct lcdboard_record history[LCDBOARD_HISTORY];
	u64 counters[LCDBOARD_NUM_COUNTERS];

	/* poll.c */
	bool started;			/* the boards all exist, and may be polled */
	struct delayed_work poll_work;	/* alone uses the five that follow */
	ktime_t quiet_at;		/* when it last found that nobody else used the port */
	ktime_t poll_after;		/* the end of the pause after a poll */
	unsigned int polls;
	unsigned int next_round;	/* indexes into the boards */
	unsigned int next_sweep;

	struct delayed_work store_work;

	unsigned int num_boards;
	struct lcdboard *boards[];
};

/* A control's cached value. It is packed because a model can have hundreds. */
struct lcdboard_entry {
	u64 stamp_us : 53;	/* when the board confirmed it, or when it was dropped */
	u64 told_max : 8;	/* the highest code, as the latest reply to a query gave it; or 0 */
	u64 claimed : 1;	/* a reader is asking the board, and others wait for it */
	u64 watched : 1;	/* someone has read it, so it is polled */
	u64 was_used : 1;	/* it has had a value, or a write has gone out */
	s32 value;		/* a number, LCDBOARD_UNSET or LCDBOARD_FAILED */
} __packed __aligned(4);

/* One pass over a command table, which goes on from where the last one stopped. */
struct lcdboard_sweep {
	u16 next;
	u16 left;
};

struct lcdboard_core {
	struct lcdboard_link link;	/* only the holder of the turn changes it */
	atomic_t repeated;		/* see lcdboard_repeated_requests() */
	u16 told_top_step;		/* see lcdboard_told_top_step() */
	u8 early_misses;		/* in a row; see gap.c */
	bool was_sent_standby;		/* see lcdboard_is_silent_in_standby() */
	atomic_t requests;		/* see struct lcdboard_statistics */
	atomic_t timeouts;
	struct mutex rules_lock;	/* held from the queries that a write depends on to that write */

	/* poll.c */
	u32 interval_ms;
	atomic_t needs_ping;
	bool poll_while_offline;
	ktime_t round_at;
	struct lcdboard_sweep sweeps[LCDBOARD_POLL_NEVER];
	enum lcdboard_poll last_sweep;

	atomic_t store_tries;		/* left to store.c; 0 if nothing waits to be stored */

	/* read.c; each is NULL until it is first read, and only the holder of its claim writes it */
	u8 *curves[LCDBOARD_CURVE_SLOTS];

	/* quirks.c */
	struct lcdboard_quirks given;
	struct lcdboard_quirks learnt;
	unsigned long tried_at[LCDBOARD_NO_QUIRK + 1];	/* see lcdboard_may_try_again() */
	unsigned long logged_quirks;

	/* cache.c */
	wait_queue_head_t claim_wait;
	spinlock_t cache_lock;		/* guards the rest */
	ktime_t expired_at;		/* older values must be read again */
	const struct lcdboard_control *failed;	/* the latest claimed read that failed */
	ktime_t failed_at;
	int failed_error;
	char texts[LCDBOARD_TEXT_SLOTS][LCDBOARD_TEXT_MAX + 1];
	struct lcdboard_entry entries[];
};

static inline struct lcdboard_record *lcdboard_latest_record(struct lcdboard_port *port)
{
	return &port->history[port->exchanges % LCDBOARD_HISTORY];
}

/* Whether replies narrow the control's range. The level has its own way: it is scaled. */
static inline bool lcdboard_is_told_max(const struct lcdboard *board,
					const struct lcdboard_control *control)
{
	return board->model->protocol->tells_max && control->kind == LCDBOARD_NUMBER && control->set &&
	       control->role != LCDBOARD_ROLE_LEVEL;
}

/* poll.c */
void lcdboard_poll_work(struct work_struct *work);

/* rules.c */
const struct lcdboard_rule *lcdboard_find_rule(const struct lcdboard_model *model,
					       const struct lcdboard_control *control);
bool lcdboard_breaks_rule(struct lcdboard_job *job, const struct lcdboard_rule *rule,
			  const struct lcdboard_control *written, s32 number);
int lcdboard_check_standby(struct lcdboard_job *job, const struct lcdboard_control *control,
			   s32 number);
int lcdboard_check_range(struct lcdboard_job *job, const struct lcdboard_control *control,
			 s32 number);

/* store.c */
void lcdboard_store_later(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_store_before(struct lcdboard *board, const struct lcdboard_control *control, s32 number);
void lcdboard_store_work(struct work_struct *work);

/* request.c */
int lcdboard_send_raw(struct lcdboard_job *job, struct lcdboard_request *request,
		      struct lcdboard_bytes *received);
void lcdboard_ping(struct lcdboard_job *job);

/* gap.c */
void lcdboard_keep_gap(struct lcdboard *board, const struct lcdboard_request *request, bool may_fail);
void lcdboard_learn_gap(struct lcdboard *board, const struct lcdboard_request *request,
			const struct lcdboard_reply *reply, ktime_t sent_at);

/* status.c; those that change something need the turn */
void lcdboard_forget_firmware(struct lcdboard *board);
bool lcdboard_is_expected(const struct lcdboard *board);
bool lcdboard_is_noisy(const struct lcdboard *board);
unsigned int lcdboard_max_settling_ms(const struct lcdboard *board);
bool lcdboard_note_connection(struct lcdboard *board);
void lcdboard_note_exchange(struct lcdboard *board, const struct lcdboard_request *request,
			    const struct lcdboard_reply *reply, int error, ktime_t sent_at);

/* cache.c */
void lcdboard_cache_watch(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_cache_tell_max(struct lcdboard *board, const struct lcdboard_control *control, u16 max);
bool lcdboard_cache_knows_max(struct lcdboard *board, const struct lcdboard_control *control);
bool lcdboard_cache_was_used(struct lcdboard *board, const struct lcdboard_control *control);
bool lcdboard_cache_needs_poll(struct lcdboard *board, const struct lcdboard_control *control);
int lcdboard_cache_claim(struct lcdboard *board, const struct lcdboard_control *control,
			 ktime_t since);
void lcdboard_cache_unclaim(struct lcdboard *board, const struct lcdboard_control *control,
			    int error);
void lcdboard_cache_read_done(struct lcdboard *board, const struct lcdboard_control *control,
			      const struct lcdboard_value *value, ktime_t stamp);
void lcdboard_cache_read_failed(struct lcdboard *board, const struct lcdboard_control *control,
				int error);
void lcdboard_cache_write_done(struct lcdboard *board, const struct lcdboard_control *control,
			       const struct lcdboard_value *value, ktime_t stamp, bool taken);

/* turn.c */
extern bool lcdboard_is_freezing;
extern struct notifier_block lcdboard_pm_listener;
int lcdboard_take_turn(struct lcdboard_job *job, long timeout);
void lcdboard_end_turn(struct lcdboard_port *port);

/* exchange.c */
int lcdboard_await_reply(struct lcdboard_port *port);

/* debugfs.c */
void lcdboard_debugfs_add(struct lcdboard_port *port, struct dentry *parent);

#endif /* _LCDBOARD_CORE_PRIVATE_H */
