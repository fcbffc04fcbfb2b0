/* SPDX-License-Identifier: GPL-2.0 */
/* What replies and timeouts have shown about a board. design.rst has the table of the events. */
#ifndef _LCDBOARD_LINK_H
#define _LCDBOARD_LINK_H

#include <linux/ktime.h>

/* How long a board may hear nothing after a new source, and after "on". */
#define LCDBOARD_SOURCE_SETTLE_MS	8000
#define LCDBOARD_POWER_SETTLE_MS	15000

enum lcdboard_status {
	LCDBOARD_UNKNOWN,
	LCDBOARD_ONLINE,
	LCDBOARD_OFFLINE,
};

/**
 * struct lcdboard_link - the state of the link to one board
 * @status: as the file of that name shows it
 * @timeouts: how many have counted against the board since its latest reply
 * @late_pings: the pings that timed out, and may still be answered
 * @resync: the pings that must be answered before any other request is sent
 * @was_unknown: the status was unknown when the connection was lost
 * @timed_out_at: when the latest unanswered request was sent, or 0
 * @settled_at: until then the board may be busy with a new source or with "on"
 */
struct lcdboard_link {
	enum lcdboard_status status;
	u8 timeouts;
	u8 late_pings;
	u8 resync;
	bool was_unknown;
	ktime_t timed_out_at;
	ktime_t settled_at;
};

/**
 * enum lcdboard_link_event - what happens to a link
 * @LCDBOARD_LINK_REQUEST: a request is about to be sent
 * @LCDBOARD_LINK_POWER_REQUEST: the same, and its reply will look like a ping's
 * @LCDBOARD_LINK_REPLY: the board has taken or answered a request
 * @LCDBOARD_LINK_REFUSAL: the board has refused a request
 * @LCDBOARD_LINK_PING_REPLY: the board has answered a ping, or a request like one
 * @LCDBOARD_LINK_REPLY_OWED: the reply to a request may still come
 * @LCDBOARD_LINK_PING_OWED: the reply to a ping, or to a request like one, may still come
 * @LCDBOARD_LINK_TIMEOUT: a board that was expected to answer has not
 * @LCDBOARD_LINK_LIKELY_TIMEOUT: a board that may well be absent has not answered
 * @LCDBOARD_LINK_EXCUSED_TIMEOUT: a reply is missing, and that says nothing about the board
 * @LCDBOARD_LINK_NEW_SOURCE: the board was sent a source, or is as busy for another reason
 * @LCDBOARD_LINK_POWER_ON: the board was sent "on"
 * @LCDBOARD_LINK_WRITE_ONLY: the user has said that the board never answers
 * @LCDBOARD_LINK_DISCONNECTED: the port has no connection
 * @LCDBOARD_LINK_CONNECTED: the port has a connection, as a wire always has
 */
enum lcdboard_link_event {
	LCDBOARD_LINK_REQUEST,
	LCDBOARD_LINK_POWER_REQUEST,
	LCDBOARD_LINK_REPLY,
	LCDBOARD_LINK_REFUSAL,
	LCDBOARD_LINK_PING_REPLY,
	LCDBOARD_LINK_REPLY_OWED,
	LCDBOARD_LINK_PING_OWED,
	LCDBOARD_LINK_TIMEOUT,
	LCDBOARD_LINK_LIKELY_TIMEOUT,
	LCDBOARD_LINK_EXCUSED_TIMEOUT,
	LCDBOARD_LINK_NEW_SOURCE,
	LCDBOARD_LINK_POWER_ON,
	LCDBOARD_LINK_WRITE_ONLY,
	LCDBOARD_LINK_DISCONNECTED,
	LCDBOARD_LINK_CONNECTED,
};

void lcdboard_link_event(struct lcdboard_link *link, enum lcdboard_link_event event, ktime_t time);

#endif /* _LCDBOARD_LINK_H */
