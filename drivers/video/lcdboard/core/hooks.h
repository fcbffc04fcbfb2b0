/* SPDX-License-Identifier: GPL-2.0 */
/* What a protocol can add to the core, and the parts of the core from which it builds that. */
#ifndef _LCDBOARD_CORE_HOOKS_H
#define _LCDBOARD_CORE_HOOKS_H

#include "core.h"

/**
 * struct lcdboard_hooks - what one protocol needs beyond bytes in and out
 * @state_size: the size of each board's hook_state, which starts as zeroes
 * @more_pings: how many other commands @exchange tries in turn when a ping times out
 * @init: prepares the state
 * @forget: with the turn: another board may answer next, so forget what was learnt
 * @why_unreadable: gives an errno if a control must not be queried, and else 0. It must not sleep.
 * @check: comes before a query, or a write of the value that is passed. It gives an errno
 *	if the request must not be sent: -EOPNOTSUPP for a command that the firmware lacks.
 * @check_standby: comes before standby, on any port. It gives -ENOLINK if the board would then
 *	hear nothing, or another errno if that cannot be told.
 * @lacks_command: comes after the first try of a write has failed: whether the firmware lacks it
 * @query: takes the place of lcdboard_query()
 * @send_value: takes the place of lcdboard_send_value(), and chooses its op
 * @needs_ping: with the turn: whether the board must answer a ping before this request
 * @exchange: takes the place of lcdboard_exchange()
 * @receive: sees the bytes from the port first, and gives how many it has taken. It gets the
 *	first board's state, and may be called before @init and after the board is removed.
 * @finish: does what a caller has left undone. The poller calls it after lcdboard_poll_ping(),
 *	and in each round of a board that is awake. It ignores the result.
 *
 * Any hook may be NULL, which leaves the core's own behaviour.
 */
struct lcdboard_hooks {
	size_t state_size;
	u8 more_pings;
	void (*init)(struct lcdboard *board);
	void (*forget)(struct lcdboard *board);
	int (*why_unreadable)(struct lcdboard *board, const struct lcdboard_control *control);
	int (*check)(struct lcdboard_job *job, const struct lcdboard_control *control,
		     const struct lcdboard_value *value);
	int (*check_standby)(struct lcdboard_job *job);
	bool (*lacks_command)(struct lcdboard_job *job, const struct lcdboard_request *request);
	int (*query)(struct lcdboard_job *job, const struct lcdboard_control *control,
		     struct lcdboard_value *value, enum lcdboard_retry retry);
	int (*send_value)(struct lcdboard_job *job, const struct lcdboard_control *control,
			  const struct lcdboard_value *value, enum lcdboard_op op,
			  enum lcdboard_retry retry);
	bool (*needs_ping)(struct lcdboard *board, const struct lcdboard_request *request);
	int (*exchange)(struct lcdboard_job *job, struct lcdboard_request *request,
			struct lcdboard_reply *reply, unsigned int timeout_ms);
	size_t (*receive)(struct lcdboard_port *port, void *state, const u8 *buf, const u8 *damaged,
			  size_t len);
	int (*finish)(struct lcdboard_job *job);
};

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

/* A value's number is one of these if none was seen yet, and if the last was out of range. */
#define LCDBOARD_UNSET	S32_MIN
#define LCDBOARD_FAILED	(S32_MIN + 1)

/* write.c */
int lcdboard_send_code(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number,
		       u32 code, enum lcdboard_retry retry);
int lcdboard_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			const struct lcdboard_value *value, enum lcdboard_op op,
			enum lcdboard_retry retry);
int lcdboard_confirm_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			   const struct lcdboard_value *value, enum lcdboard_retry retry);

/* read.c */
int lcdboard_query(struct lcdboard_job *job, const struct lcdboard_control *control,
		   struct lcdboard_value *value, enum lcdboard_retry retry);

/* request.c */
int lcdboard_send(struct lcdboard_job *job, struct lcdboard_request *request,
		  struct lcdboard_reply *reply, enum lcdboard_retry retry);
unsigned int lcdboard_reply_ms(const struct lcdboard *board);

/* status.c; this needs the turn */
void lcdboard_note_event(struct lcdboard *board, enum lcdboard_link_event event, ktime_t time);

/* cache.c */
bool lcdboard_cache_lookup(struct lcdboard *board, const struct lcdboard_control *control,
			   enum lcdboard_age age, struct lcdboard_value *value);

/* turn.c */
bool lcdboard_queued_read(struct lcdboard_port *port, unsigned int nth,
			  struct lcdboard_request *request);

/* exchange.c. Those after the first are its steps, for a hook that awaits replies by itself. */
int lcdboard_exchange(struct lcdboard_job *job, struct lcdboard_request *request,
		      struct lcdboard_reply *reply, unsigned int timeout_ms);
struct lcdboard_record *lcdboard_add_record(struct lcdboard_port *port,
					    const struct lcdboard_request *request);
bool lcdboard_transmit(struct lcdboard_port *port, const struct lcdboard_request *request);
int lcdboard_await(struct lcdboard_port *port, const bool *done, ktime_t deadline);
void lcdboard_end_record(struct lcdboard_port *port, struct lcdboard_record *record,
			 const struct lcdboard_bytes *received, int result);
void lcdboard_abandon(struct lcdboard_port *port, const struct lcdboard_request *request);
u32 lcdboard_wire_us(const struct lcdboard_port *port, unsigned int bytes);
void lcdboard_count(struct lcdboard_port *port, enum lcdboard_counter counter, unsigned int count);
bool lcdboard_anyone_waits(const struct lcdboard_port *port, enum lcdboard_priority lowest);

#endif /* _LCDBOARD_CORE_HOOKS_H */
