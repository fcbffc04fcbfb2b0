// SPDX-License-Identifier: GPL-2.0
/* The two tables of design.rst: the link's events, and those of the level and the light. */

#include "backlight/private.h"
#include "cases.h"

#define AT(ms)	ktime_add_ms(0, ms)

static struct lcdboard_link tested;

static void tell(enum lcdboard_link_event event, int at_ms, int times)
{
	while (times--)
		lcdboard_link_event(&tested, event, AT(at_ms));
}

static void any_reply_makes_a_board_online(void)
{
	static const enum lcdboard_link_event replies[] = {
		LCDBOARD_LINK_REPLY, LCDBOARD_LINK_REFUSAL, LCDBOARD_LINK_PING_REPLY,
	};

	for (size_t i = 0; i < ARRAY_SIZE(replies); i++) {
		tested = (struct lcdboard_link){ .status = LCDBOARD_OFFLINE, .timeouts = 4 };
		tell(replies[i], 1, 1);
		CHECK_EQ(LCDBOARD_ONLINE, tested.status);
		CHECK_EQ(0, tested.timeouts);
	}

	tell(LCDBOARD_LINK_WRITE_ONLY, 2, 1);
	CHECK_EQ(LCDBOARD_UNKNOWN, tested.status);
}

static void timeouts_in_a_row_make_a_board_offline(void)
{
	tell(LCDBOARD_LINK_TIMEOUT, 1, 3);
	tell(LCDBOARD_LINK_REPLY, 2, 1);
	tell(LCDBOARD_LINK_TIMEOUT, 3, 3);
	tell(LCDBOARD_LINK_EXCUSED_TIMEOUT, 4, 10);
	CHECK_EQ(LCDBOARD_ONLINE, tested.status);
	tell(LCDBOARD_LINK_TIMEOUT, 5, 1);
	CHECK_EQ(LCDBOARD_OFFLINE, tested.status);

	tell(LCDBOARD_LINK_REPLY, 6, 1);
	tell(LCDBOARD_LINK_LIKELY_TIMEOUT, 7, 1);
	CHECK_EQ(LCDBOARD_ONLINE, tested.status);
	tell(LCDBOARD_LINK_LIKELY_TIMEOUT, 8, 1);
	CHECK_EQ(LCDBOARD_OFFLINE, tested.status);
}

static void no_timeout_counts_while_a_board_settles(void)
{
	tell(LCDBOARD_LINK_NEW_SOURCE, 1000, 1);
	tell(LCDBOARD_LINK_TIMEOUT, 8999, 10);
	CHECK_EQ(0, tested.timeouts);
	tell(LCDBOARD_LINK_TIMEOUT, 9000, 1);
	CHECK_EQ(1, tested.timeouts);

	/* A source does not shorten the time after "on", and only a request that is taken ends it. */
	tell(LCDBOARD_LINK_POWER_ON, 10000, 1);
	tell(LCDBOARD_LINK_NEW_SOURCE, 11000, 1);
	tell(LCDBOARD_LINK_PING_REPLY, 12000, 1);
	tell(LCDBOARD_LINK_REFUSAL, 12000, 1);
	CHECK_EQ(AT(25000), tested.settled_at);
	tell(LCDBOARD_LINK_REPLY, 13000, 1);
	CHECK_EQ(0, tested.settled_at);
}

static void a_resync_outlasts_the_pings_that_may_be_late(void)
{
	tell(LCDBOARD_LINK_PING_OWED, 1, 2);
	tell(LCDBOARD_LINK_TIMEOUT, 1, 1);
	CHECK_EQ(1, tested.resync);
	tell(LCDBOARD_LINK_PING_REPLY, 2, 1);
	CHECK_EQ(0, tested.resync);

	tell(LCDBOARD_LINK_REQUEST, 3, 1);
	CHECK_EQ(0, tested.resync);
	tell(LCDBOARD_LINK_POWER_REQUEST, 3, 1);
	CHECK_EQ(2, tested.resync);
	tell(LCDBOARD_LINK_REPLY_OWED, 4, 1);
	CHECK_EQ(3, tested.resync);

	/* After 5 s their replies are lost, and not late. */
	tell(LCDBOARD_LINK_REQUEST, 5002, 1);
	tell(LCDBOARD_LINK_REPLY_OWED, 5003, 1);
	CHECK_EQ(1, tested.resync);
}

static void a_lost_connection_makes_a_board_offline(void)
{
	/* A board that was never heard may obey again. Any other must answer first. */
	static const enum lcdboard_status after[] = {
		[LCDBOARD_UNKNOWN] = LCDBOARD_UNKNOWN,
		[LCDBOARD_ONLINE] = LCDBOARD_OFFLINE,
		[LCDBOARD_OFFLINE] = LCDBOARD_OFFLINE,
	};

	for (enum lcdboard_status before = 0; before < ARRAY_SIZE(after); before++) {
		tested = (struct lcdboard_link){ .status = before };
		tell(LCDBOARD_LINK_CONNECTED, 1, 1);
		CHECK_EQ(before, tested.status);
		tell(LCDBOARD_LINK_DISCONNECTED, 2, 2);
		CHECK_EQ(LCDBOARD_OFFLINE, tested.status);
		tell(LCDBOARD_LINK_CONNECTED, 3, 1);
		CHECK_EQ(after[before], tested.status);

		tell(LCDBOARD_LINK_REPLY, 4, 1);
		tell(LCDBOARD_LINK_CONNECTED, 5, 1);
		CHECK_EQ(LCDBOARD_ONLINE, tested.status);
	}
}

static void a_setting_follows_its_table(void)
{
	static const enum lcdboard_state after[][LCDBOARD_UNCONFIRMED + 1] = {
		[LCDBOARD_WANTED] = { LCDBOARD_PENDING, LCDBOARD_PENDING, LCDBOARD_PENDING },
		[LCDBOARD_BEGUN] = { LCDBOARD_IDLE, LCDBOARD_PENDING, LCDBOARD_UNCONFIRMED },
		[LCDBOARD_ENDED] = { LCDBOARD_IDLE, LCDBOARD_IDLE, LCDBOARD_IDLE },
		[LCDBOARD_UNHEARD] = { LCDBOARD_UNCONFIRMED, LCDBOARD_UNCONFIRMED, LCDBOARD_UNCONFIRMED },
		[LCDBOARD_MISSED] = { LCDBOARD_PENDING, LCDBOARD_PENDING, LCDBOARD_PENDING },
		[LCDBOARD_HEARD] = { LCDBOARD_IDLE, LCDBOARD_PENDING, LCDBOARD_PENDING },
	};
	static struct lcdboard_backlight bl;

	spin_lock_init(&bl.lock);
	for (enum lcdboard_setting_event event = 0; event < ARRAY_SIZE(after); event++) {
		for (enum lcdboard_state state = 0; state < ARRAY_SIZE(after[0]); state++) {
			bl.level = (struct lcdboard_setting){ .state = state };
			CHECK_EQ(true, lcdboard_tell_setting(&bl, &bl.level, event));
			CHECK_EQ(after[event][state], bl.level.state);
		}
	}
}

static void a_newer_value_stays_pending(void)
{
	static struct lcdboard_backlight bl;

	spin_lock_init(&bl.lock);
	lcdboard_tell_setting(&bl, &bl.level, LCDBOARD_BEGUN);
	lcdboard_tell_setting(&bl, &bl.level, LCDBOARD_WANTED);
	CHECK_EQ(false, lcdboard_tell_setting(&bl, &bl.level, LCDBOARD_ENDED));
	CHECK_EQ(LCDBOARD_PENDING, bl.level.state);

	lcdboard_tell_setting(&bl, &bl.level, LCDBOARD_BEGUN);
	CHECK_EQ(true, lcdboard_tell_setting(&bl, &bl.level, LCDBOARD_ENDED));
	CHECK_EQ(LCDBOARD_IDLE, bl.level.state);
}

static enum lcdboard_state after_cut_off(struct lcdboard_backlight *bl, int ms_later)
{
	lcdboard_tell_setting(bl, &bl->light, LCDBOARD_BEGUN);
	lcdboard_tell_setting(bl, &bl->light, LCDBOARD_UNHEARD);
	bl->light.begun_at = ktime_sub_ms(bl->light.begun_at, ms_later);
	lcdboard_tell_setting(bl, &bl->light, LCDBOARD_CUT_OFF);

	return bl->light.state;
}

static void a_cut_off_repeats_only_a_recent_value_and_only_once(void)
{
	static struct lcdboard_backlight bl;

	spin_lock_init(&bl.lock);
	lcdboard_tell_setting(&bl, &bl.light, LCDBOARD_CUT_OFF);
	CHECK_EQ(LCDBOARD_IDLE, bl.light.state);

	CHECK_EQ(LCDBOARD_UNCONFIRMED, after_cut_off(&bl, 4100));
	CHECK_EQ(LCDBOARD_PENDING, after_cut_off(&bl, 3900));
	CHECK_EQ(LCDBOARD_UNCONFIRMED, after_cut_off(&bl, 0));

	lcdboard_tell_setting(&bl, &bl.light, LCDBOARD_WANTED);
	CHECK_EQ(LCDBOARD_PENDING, after_cut_off(&bl, 0));
}

int main(void)
{
	static const struct test_case cases[] = {
		CASE(any_reply_makes_a_board_online),
		CASE(timeouts_in_a_row_make_a_board_offline),
		CASE(no_timeout_counts_while_a_board_settles),
		CASE(a_resync_outlasts_the_pings_that_may_be_late),
		CASE(a_lost_connection_makes_a_board_offline),
		CASE(a_setting_follows_its_table),
		CASE(a_newer_value_stays_pending),
		CASE(a_cut_off_repeats_only_a_recent_value_and_only_once),
	};

	return run_cases(cases, ARRAY_SIZE(cases));
}
