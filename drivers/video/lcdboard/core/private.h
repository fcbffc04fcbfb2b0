/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The core's own state. Each file here calls only those after it:
 *
 *   port.c        makes a port and its boards
 *   poll.c        looks for changes
 *   per-source.c  guards the forms that could be taken for a set
 *   write.c       writes a control
 *   read.c        reads a control
 *   feature.c     learns what the firmware lacks
 *   request.c     retries and time limits
 *   overlap.c     has several queries in flight
 *   status.c      a board's status, and when it needs a resync
 *   cache.c       the last known values
 *   quirks.c      the quirks in force
 *   exchange.c    turns on the port, and one request with its reply
 */
#ifndef _LCDBOARD_CORE_PRIVATE_H
#define _LCDBOARD_CORE_PRIVATE_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "core.h"

#define LCDBOARD_HISTORY	24
#define LCDBOARD_WINDOW		4
/* A reply counts as lost, not late, after this long. */
#define LCDBOARD_MAX_LATE_MS	5000

enum lcdboard_counter {
	LCDBOARD_COUNT_REQUESTS,
	LCDBOARD_COUNT_REPLIES,
	LCDBOARD_COUNT_TIMEOUTS,
	LCDBOARD_COUNT_RETRIES,
	LCDBOARD_COUNT_REFUSALS,
	LCDBOARD_COUNT_PINGS,
	LCDBOARD_COUNT_POLLS,
	LCDBOARD_COUNT_OVERLAPPED,
	LCDBOARD_COUNT_BYTES_SENT,
	LCDBOARD_COUNT_BYTES_RECEIVED,
	LCDBOARD_COUNT_BYTES_STRAY,
	LCDBOARD_NUM_COUNTERS
};

/* One exchange: its request, and the latest bytes that came while it awaited the reply. */
struct lcdboard_record {
	ktime_t time;
	s16 result;	/* 0, an errno, or -EINPROGRESS */
	u8 sent_len;
	u8 received_len;
	u8 sent[LCDBOARD_REQUEST_MAX];
	u8 received[LCDBOARD_REPLY_MAX];
};

/* A query that was sent without waiting for the replies before it. */
struct lcdboard_slot {
	struct lcdboard_request request;
	struct lcdboard_record *record;
	ktime_t sent_at;
	u32 wire;	/* from its reply */
	bool used;
	bool answered;
};

/* One serial port, and the boards on it. */
struct lcdboard_port {
	char name[LCDBOARD_PORT_NAME_SIZE];
	const struct lcdboard_model *model;
	struct lcdboard_transport transport;
	u32 baud;
	struct dentry *debugfs;

	spinlock_t lock;		/* guards the members from here to the counters */
	bool closed;
	bool busy;			/* someone has the turn */
	bool last_was_urgent;
	bool writes_are_next;		/* of the two ordinary queues */
	struct list_head waiters[LCDBOARD_URGENT + 1];
	bool listening;			/* for a reply, even if the caller was killed */
	struct lcdboard_request request;
	struct lcdboard_control control;	/* a copy, since the caller's may be gone */
	struct lcdboard_reply reply;
	u8 intact;			/* the bytes received since the last damaged one */
	enum lcdboard_match match;
	ktime_t last_byte;
	ktime_t deadline;
	wait_queue_head_t reply_wait;
	struct lcdboard_slot window[LCDBOARD_WINDOW];
	struct lcdboard_bytes heard;	/* since the latest reply to one of those */
	u8 in_flight;			/* slots that await their reply; 0 while listening */
	unsigned int losses;		/* how often one got none */
	unsigned int exchanges;		/* the latest one's place in the history, a ring */
	struct lcdboard_record history[LCDBOARD_HISTORY];
	u64 counters[LCDBOARD_NUM_COUNTERS];

	ktime_t ended_at;		/* of the latest exchange; the turn guards it */
	ktime_t wrote_at;		/* likewise, when the latest write began */

	bool limited;			/* see lcdboard_port_limit_waits() */
	atomic_t spare_us;

	bool started;			/* the boards all exist, and may be polled */
	struct delayed_work poll_work;	/* alone uses the four that follow */
	ktime_t poll_after;		/* the end of the pause after a poll */
	unsigned int polls;
	unsigned int next_round;	/* indexes into the boards */
	unsigned int next_sweep;

	unsigned int num_boards;
	struct lcdboard *boards[];
};

/* A control's cached value. It is packed because a model can have hundreds. */
struct lcdboard_entry {
	u64 stamp_us : 52;	/* when the board confirmed it, or when it was dropped */
	u64 claimed : 1;	/* a reader is asking the board, and others wait for it */
	u64 watched : 1;	/* someone has read it, so it is polled */
	u64 label : 8;		/* not 0 once its replies are trusted; their label, if they have one */
	u64 failures : 2;	/* of its read-back test */
	s32 value;		/* a number, or one of the two below */
} __packed __aligned(4);

#define LCDBOARD_UNSET	S32_MIN
#define LCDBOARD_FAILED	(S32_MIN + 1)

/* One pass over a command table, which goes on from where the last one stopped. */
struct lcdboard_sweep {
	u16 next;
	u16 left;
};

struct lcdboard_core {
	/* status.c; the turn guards these, but the status and the ping may be read without it */
	enum lcdboard_status status;
	unsigned int timeouts;		/* in a row */
	ktime_t timed_out_at;		/* when the latest unanswered request was sent */
	ktime_t level_missed_at;	/* the same for a request about the level */
	ktime_t settled_at;		/* see lcdboard_settling_ms() */
	bool sent_off;			/* the latest write of soft power was that */
	u8 ping;			/* see lcdboard_ping_control() */
	bool lacked_echo;		/* the latest reply did */
	u8 late_pings;			/* pings that timed out, and may still be answered */
	u8 resync;			/* pings to be answered before any other request */

	/* request.c */
	u8 last_prefix;			/* of the latest request; the turn guards these two */
	u8 last_opcode;
	atomic_t repeated;		/* see lcdboard_repeated_requests() */

	/* overlap.c; the turn guards it */
	bool overlap_proven;

	/* per-source.c */
	struct mutex repair_lock;	/* held to note a plain value, and to put it back */

	/* poll.c */
	u32 interval_ms;
	atomic_t needs_ping;
	bool poll_while_offline;
	ktime_t round_at;
	struct lcdboard_sweep sweeps[LCDBOARD_POLL_NEVER];
	enum lcdboard_poll last_sweep;

	/* read.c and write.c */
	struct mutex rules_lock;	/* held from the check of a rule to its write */
	wait_queue_head_t claim_wait;

	/* feature.c */
	DECLARE_BITMAP(features_known, LCDBOARD_NUM_FEATURES);
	DECLARE_BITMAP(features_absent, LCDBOARD_NUM_FEATURES);
	atomic_t probe_failures;
	bool probe_works;		/* it has said yes */

	/* quirks.c */
	struct lcdboard_quirks given;
	struct lcdboard_quirks learnt;
	unsigned long logged_quirks;

	/* cache.c */
	spinlock_t cache_lock;		/* guards the rest */
	bool decimal;			/* a read-back test has shown that numbers are */
	ktime_t expired_at;		/* older values must be read again */
	const struct lcdboard_control *failed;	/* the latest claimed read that failed */
	ktime_t failed_at;
	int failed_error;
	u8 (*curves)[LCDBOARD_CURVE_POINTS];	/* NULL until one has been read */
	char texts[LCDBOARD_TEXT_SLOTS][LCDBOARD_TEXT_MAX + 1];
	struct lcdboard_entry entries[];
};

/**
 * enum lcdboard_retry - how hard to try a request; an action is never sent twice
 * @LCDBOARD_ONCE: send it once, if the board answers a ping
 * @LCDBOARD_RETRY: the same, and again after a failure
 * @LCDBOARD_FORCE: send it once, without a ping
 */
enum lcdboard_retry {
	LCDBOARD_ONCE,
	LCDBOARD_RETRY,
	LCDBOARD_FORCE,
};

/* poll.c */
void lcdboard_poll_work(struct work_struct *work);

/* read.c */
int lcdboard_query(struct lcdboard_job *job, const struct lcdboard_control *control,
		   struct lcdboard_value *value, enum lcdboard_retry retry);
int lcdboard_refresh(struct lcdboard_job *job, const struct lcdboard_control *control,
		     enum lcdboard_age age, struct lcdboard_value *value, enum lcdboard_retry retry);

/* feature.c */
bool lcdboard_is_denied(struct lcdboard *board, const struct lcdboard_control *control);
int lcdboard_check_feature(struct lcdboard_job *job, const struct lcdboard_control *control,
			   const struct lcdboard_value *value);
bool lcdboard_learn_absence(struct lcdboard_job *job, const struct lcdboard_control *control,
			    int error, enum lcdboard_quirk quirk);

/* request.c */
int lcdboard_send(struct lcdboard_job *job, struct lcdboard_request *request,
		  struct lcdboard_reply *reply, enum lcdboard_retry retry);
int lcdboard_send_raw(struct lcdboard_job *job, struct lcdboard_request *request,
		      struct lcdboard_bytes *received);
void lcdboard_ping(struct lcdboard_job *job);

/* overlap.c */
bool lcdboard_may_overlap(const struct lcdboard_job *job, const struct lcdboard_request *request);
int lcdboard_drain(struct lcdboard *board, bool writes);
int lcdboard_overlap(struct lcdboard_job *job, const struct lcdboard_request *request,
		     struct lcdboard_reply *reply, unsigned int timeout_ms);

/* status.c; those that change something need the turn */
void lcdboard_forget_firmware(struct lcdboard *board);
void lcdboard_set_status(struct lcdboard *board, enum lcdboard_status status);
bool lcdboard_is_expected(const struct lcdboard *board);
void lcdboard_start_settling(struct lcdboard *board, const struct lcdboard_request *request,
			     bool unanswered);
unsigned int lcdboard_num_pings(const struct lcdboard *board);
const struct lcdboard_control *lcdboard_ping_control(const struct lcdboard *board);
bool lcdboard_is_like_ping(const struct lcdboard_request *request);
void lcdboard_need_resync(struct lcdboard *board, const struct lcdboard_request *request);
bool lcdboard_is_recent(const ktime_t *sent_at, unsigned int ms);
void lcdboard_count_timeout(struct lcdboard *board, const struct lcdboard_request *request,
			    ktime_t sent_at);
void lcdboard_count_reply(struct lcdboard *board, const struct lcdboard_request *request,
			  const struct lcdboard_reply *reply);

/* cache.c */
u8 lcdboard_cache_label(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_cache_trust(struct lcdboard *board, const struct lcdboard_control *control, u8 label,
			  bool decimal);
bool lcdboard_cache_may_verify(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_cache_verify_failed(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_cache_verify_again(struct lcdboard *board);
void lcdboard_cache_watch(struct lcdboard *board, const struct lcdboard_control *control);
bool lcdboard_cache_needs_poll(struct lcdboard *board, const struct lcdboard_control *control);
bool lcdboard_cache_lookup(struct lcdboard *board, const struct lcdboard_control *control,
			   enum lcdboard_age age, struct lcdboard_value *value);
int lcdboard_cache_claim(struct lcdboard *board, const struct lcdboard_control *control,
			 ktime_t since);
void lcdboard_cache_unclaim(struct lcdboard *board, const struct lcdboard_control *control,
			    int error);
void lcdboard_cache_get_curve(struct lcdboard *board, const struct lcdboard_control *control,
			      u8 points[LCDBOARD_CURVE_POINTS]);
void lcdboard_cache_put_curve(struct lcdboard *board, const struct lcdboard_control *control,
			      const u8 points[LCDBOARD_CURVE_POINTS], ktime_t stamp);
void lcdboard_cache_read_done(struct lcdboard *board, const struct lcdboard_control *control,
			      const struct lcdboard_value *value, ktime_t stamp);
void lcdboard_cache_read_failed(struct lcdboard *board, const struct lcdboard_control *control,
				int error);
void lcdboard_cache_write_done(struct lcdboard *board, const struct lcdboard_control *control,
			       const struct lcdboard_value *value, ktime_t stamp, bool taken);

/* quirks.c */
enum lcdboard_quirk lcdboard_query_quirk(const struct lcdboard_control *control);

/* exchange.c */
int lcdboard_take_turn(struct lcdboard_port *port, enum lcdboard_priority priority,
		       const struct lcdboard_request *query, bool interruptible, long timeout);
bool lcdboard_urgent_waits(struct lcdboard_port *port);
bool lcdboard_write_waits(struct lcdboard_port *port);
bool lcdboard_anyone_waits(struct lcdboard_port *port);
bool lcdboard_queued_query(struct lcdboard_port *port, unsigned int nth,
			   struct lcdboard_request *query);
void lcdboard_send_in_slot(struct lcdboard_port *port, struct lcdboard_slot *slot,
			   const struct lcdboard_request *request, u32 limit_us);
int lcdboard_await_slot(struct lcdboard_port *port, const struct lcdboard_slot *slot);
void lcdboard_end_turn(struct lcdboard_port *port);
int lcdboard_exchange(struct lcdboard_port *port, const struct lcdboard_request *request,
		      struct lcdboard_reply *reply, unsigned int timeout_ms);
void lcdboard_last_received(struct lcdboard_port *port, struct lcdboard_bytes *received);
u32 lcdboard_wire_us(const struct lcdboard_port *port, unsigned int bytes);
void lcdboard_count(struct lcdboard_port *port, enum lcdboard_counter counter);

/* debugfs.c */
void lcdboard_debugfs_add(struct lcdboard_port *port, struct dentry *parent);

#endif /* _LCDBOARD_CORE_PRIVATE_H */
