// SPDX-License-Identifier: GPL-2.0
/*
 * The one function that changes a link. It uses no lock and no clock.
 *
 * No protocol numbers its requests, so a late reply could be taken for that of
 * the next request. But a board answers in order. After a timeout it is therefore
 * sent only pings, and once one is answered, no older reply can follow.
 *
 * That answer could also belong to an earlier ping that timed out. So the link
 * counts those pings, and a resync takes one answer more than their count.
 */

#include <linux/kernel.h>

#include "link.h"

/* The timeouts in a row that make a board offline, if it was expected to answer and if not. */
#define MAX_TIMEOUTS		4
#define MAX_LIKELY_TIMEOUTS	2
/* A ping's reply counts as lost, and no longer as late, after this time or this many more pings. */
#define MAX_LATE_MS		5000
#define MAX_LATE_PINGS		6

/*
 * For a timeout, @time is when the request was sent. For "on" and a new source it is when the board
 * will have switched. For any other event it is the present.
 */
void lcdboard_link_event(struct lcdboard_link *link, enum lcdboard_link_event event, ktime_t time)
{
	switch (event) {
	case LCDBOARD_LINK_REQUEST:
	case LCDBOARD_LINK_POWER_REQUEST:
		if (ktime_ms_delta(time, link->timed_out_at) > MAX_LATE_MS)
			link->late_pings = 0;
		/* A late ping's reply must not pass for this one: the power may have changed. */
		if (event == LCDBOARD_LINK_POWER_REQUEST)
			link->resync = max(link->resync, link->late_pings);
		break;

	case LCDBOARD_LINK_REPLY:
		/* A board that is settling may answer pings and refuse, but it takes nothing. */
		link->settled_at = 0;
		fallthrough;
	case LCDBOARD_LINK_REFUSAL:
		link->late_pings = 0;
		fallthrough;
	case LCDBOARD_LINK_PING_REPLY:
		link->timeouts = 0;
		if (link->resync)
			link->resync--;
		WRITE_ONCE(link->status, LCDBOARD_ONLINE);
		break;

	case LCDBOARD_LINK_REPLY_OWED:
		link->resync = link->late_pings + 1;
		break;
	case LCDBOARD_LINK_PING_OWED:
		link->late_pings = min(link->late_pings + 1, MAX_LATE_PINGS);
		link->resync = link->resync ?: 1;
		break;

	case LCDBOARD_LINK_TIMEOUT:
	case LCDBOARD_LINK_LIKELY_TIMEOUT:
		if (!ktime_before(time, link->settled_at))
			link->timeouts = min(link->timeouts + 1, MAX_TIMEOUTS);
		if (link->timeouts >= (event == LCDBOARD_LINK_TIMEOUT ? MAX_TIMEOUTS :
									MAX_LIKELY_TIMEOUTS))
			WRITE_ONCE(link->status, LCDBOARD_OFFLINE);
		fallthrough;
	case LCDBOARD_LINK_EXCUSED_TIMEOUT:
		link->timed_out_at = time;
		break;

	case LCDBOARD_LINK_NEW_SOURCE:
		link->settled_at = max(link->settled_at, ktime_add_ms(time, LCDBOARD_SOURCE_SETTLE_MS));
		break;
	case LCDBOARD_LINK_POWER_ON:
		link->settled_at = ktime_add_ms(time, LCDBOARD_POWER_SETTLE_MS);
		break;

	case LCDBOARD_LINK_WRITE_ONLY:
		WRITE_ONCE(link->status, LCDBOARD_UNKNOWN);
		break;

	case LCDBOARD_LINK_DISCONNECTED:
		link->was_unknown |= link->status == LCDBOARD_UNKNOWN;
		WRITE_ONCE(link->status, LCDBOARD_OFFLINE);
		break;
	case LCDBOARD_LINK_CONNECTED:
		/* A board that never answers would otherwise stay offline for good. */
		if (link->was_unknown)
			WRITE_ONCE(link->status, LCDBOARD_UNKNOWN);
		link->was_unknown = false;
		break;
	}
}
