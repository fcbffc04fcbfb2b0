// SPDX-License-Identifier: GPL-2.0
/* What the driver promises on a bad wire, and with a board that comes and goes. */
#include <signal.h>

#include "harness.h"
#include "rig.h"

#define PORT		"spare"
#define VOLUME		"audio/volume"
#define BRISK_POLL_MS	50

/* What each test starts with, on the board and in the cache. */
#define OLD_VOLUME	10
#define OLD_CONTRAST	25
#define OLD_LEVEL	40

#define SIM(...)		ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))
#define SET_POLL(interval)	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "%d", interval))
#define SET_LEVEL(level)	ASSERT_EQ(0, backlight_write(self->board, "brightness", "%d", level))
#define NEED_PROTOCOL(which)	SKIP_UNLESS(self->facts->protocol == (which), "another protocol's")

FIXTURE(faults) {
	const struct model_facts *facts;
	const char *tty;
	char board[NAME_SIZE];
	int log;
	int uevents;
};

static int set_volume(const char *board, int volume)
{
	return board_write(board, VOLUME, "%d", volume);
}

static bool level_lands(const char *board, int level)
{
	char text[NAME_SIZE];

	snprintf(text, sizeof(text), "%d", level);
	return sim_wait(PORT, "backlight", text) &&
	       backlight_wait(board, "actual_brightness", text) &&
	       backlight_wait(board, "brightness", text);
}

static int log_lines(int log, const char *board)
{
	char name[NAME_SIZE + 1];

	snprintf(name, sizeof(name), "%s:", board);
	return klog_count(log, name);
}

FIXTURE_SETUP(faults)
{
	NEED_SIMULATOR();
	self->facts = model_facts(test_model());
	self->tty = spare_tty();

	/* A setup that fails gets no teardown, and must not fail the next test too. */
	if (!port_board(self->tty, self->board))
		spare_detach();
	ASSERT_EQ(0, sim_new_board(PORT, test_model()));
	ASSERT_EQ(0, port_attach(self->tty, "model=%s baud=%d", test_model(), FAST_BAUD));
	ASSERT_EQ(0, port_board(self->tty, self->board));
	ASSERT_TRUE(board_wait(self->board, "status", "online"));
	SET_POLL(NEVER_POLL_MS);

	/* These also prove a PO Series' read-backs. */
	ASSERT_EQ(0, board_write(self->board, "contrast", "%d", OLD_CONTRAST));
	ASSERT_EQ(0, set_volume(self->board, OLD_VOLUME));
	SET_LEVEL(OLD_LEVEL);
	ASSERT_TRUE(level_lands(self->board, OLD_LEVEL));
	ASSERT_TRUE(board_wait(self->board, "backlight_status", "done"));

	SIM("clear");
	self->log = klog_open();
	self->uevents = uevent_open();
}

FIXTURE_TEARDOWN(faults)
{
	char wire[VALUE_SIZE];

	if (_metadata->exit_code == KSFT_FAIL && !sim_query(PORT, wire, sizeof(wire), "wire"))
		TH_LOG("the last traffic: %s", wire);
	if (self->tty)
		EXPECT_EQ(0, spare_detach());
}

TEST_F(faults, lost_reply_is_tried_again)
{
	SIM("fault lose 1 any:volume");
	EXPECT_EQ(0, set_volume(self->board, 20));
	EXPECT_EQ(20, sim_number(PORT, "get volume"));

	SET_POLL(0);
	SIM("fault lose 1 any:volume");
	EXPECT_EQ(20, board_number(self->board, VOLUME));
	EXPECT_LE(2, link_counter(self->tty, "timeouts"));
	EXPECT_EQ(0, log_lines(self->log, self->board));
}

TEST_F(faults, refusal_is_no_success)
{
	SIM("refuse volume");
	EXPECT_EQ(-EREMOTEIO, set_volume(self->board, 20));
	EXPECT_EQ(OLD_VOLUME, board_number(self->board, VOLUME));

	SIM("behave");
	SIM("clamp volume 15");
	EXPECT_EQ(-EREMOTEIO, set_volume(self->board, 20));
	EXPECT_EQ(15, board_number(self->board, VOLUME));
}

TEST_F(faults, refused_level_is_given_up)
{
	SIM("clamp backlight 45");
	SET_LEVEL(50);
	EXPECT_TRUE(level_lands(self->board, 45));
	EXPECT_TRUE(link_falls_quiet(self->tty));
}

TEST_F(faults, cached_value_is_no_proof)
{
	SIM("set volume 5");
	EXPECT_EQ(0, set_volume(self->board, OLD_VOLUME));
	EXPECT_EQ(OLD_VOLUME, sim_number(PORT, "get volume"));
}

TEST_F(faults, failed_write_leaves_the_cache_unsure)
{
	SIM("fault lose all any:volume");
	EXPECT_EQ(-ETIMEDOUT, set_volume(self->board, 20));
	SIM("fault none");
	ASSERT_EQ(20, sim_number(PORT, "get volume"));

	/* Neither the old value nor the new one may be assumed. */
	SIM("set volume 21");
	EXPECT_EQ(21, board_number(self->board, VOLUME));
}

TEST_F(faults, unasked_reply_is_ignored)
{
	static const char *const volume_is_7[] = {
		[PROTOCOL_OPCODE] = "80 41 3F 30 37",
		[PROTOCOL_SET_ID] = "63 20 30 30 20 4F 4B 30 37 78",
		[PROTOCOL_CHECKSUM] = "0D 56 6F 6C 75 6D 65 20 3A 20 37 0D 0A",
	};
	const long stray = link_counter(self->tty, "bytes_stray");

	SIM("fault inject %s", volume_is_7[self->facts->protocol]);
	ASSERT_TRUE(WAIT_FOR(link_counter(self->tty, "bytes_stray") > stray));
	EXPECT_EQ(OLD_VOLUME, board_number(self->board, VOLUME));
	SET_POLL(0);
	EXPECT_EQ(OLD_VOLUME, board_number(self->board, VOLUME));
}

/*
 * The volume changes before each read, so the reply to any earlier request has
 * a wrong value. A read may time out instead. Returns how many did not.
 */
static int read_from_slow_board(struct __test_metadata *_metadata, const char *board, int reads)
{
	int answered = 0;

	for (int i = 0; i < reads; i++) {
		const bool is_volume = i % 3 != 2;
		long value;

		SIM("set volume %d", OLD_VOLUME + i);
		value = board_number(board, is_volume ? VOLUME : "contrast");
		if (value == -ETIMEDOUT)
			continue;
		EXPECT_EQ(is_volume ? OLD_VOLUME + i : OLD_CONTRAST, value);
		answered++;
	}
	return answered;
}

TEST_F(faults, late_reply_is_not_the_next)
{
	SET_POLL(0);
	SIM("fault late 300 all query:volume");
	EXPECT_LT(0, read_from_slow_board(_metadata, self->board, 3));
	EXPECT_LT(0, link_counter(self->tty, "timeouts"));
}

/* Here the replies to the resync are late as well. */
TEST_F(faults, late_ping_is_no_resync)
{
	SET_POLL(0);
	SIM("fault late 450 all");
	read_from_slow_board(_metadata, self->board, 3);

	SIM("fault none");
	EXPECT_TRUE(board_wait(self->board, "contrast", "25"));
}

TEST_F(faults, slow_first_answer_is_waited_for)
{
	ASSERT_EQ(0, spare_detach());
	SIM("fault late 500 1");
	log_lines(self->log, self->board);

	ASSERT_EQ(0, port_attach(self->tty, "model=%s baud=%d", test_model(), FAST_BAUD));
	EXPECT_EQ(0, set_volume(self->board, 3));
	EXPECT_TRUE(board_wait(self->board, "status", "online"));
	EXPECT_EQ(0, klog_count(self->log, "offline"));
}

/* A ping asks for soft power, so the two replies look alike. */
TEST_F(faults, late_power_reply_is_no_resync)
{
	SKIP_UNLESS(self->facts->protocol != PROTOCOL_CHECKSUM, "its power cannot be read");
	SET_POLL(0);
	SIM("fault late 300 3 query:power");
	EXPECT_EQ(1, board_number(self->board, "soft_power"));
	SIM("set power 0");
	EXPECT_EQ(0, board_number(self->board, "soft_power"));
}

struct action {
	const char *file, *word, *key;
};

TEST_F(faults, refused_action_is_sent_once)
{
	static const struct action actions[] = {
		{ "auto_adjust", "1", "auto_adjust" },
		{ "factory_reset", "confirm", "factory_reset" },
		{ "color/auto_calibrate", "1", "auto_color" },
		{ "pip/swap", "1", "pip_swap" },
	};
	const enum protocol protocol = self->facts->protocol;

	for (size_t i = 0; i < ARRAY_SIZE(actions); i++) {
		const struct action *action = &actions[i];
		const bool toggle = protocol == PROTOCOL_SET_ID && !strcmp(action->key, "pip_swap");
		const char *key = toggle ? "pip_main" : action->key;

		if (!board_has(self->board, action->file))
			continue;
		SIM("refuse %s", key);
		EXPECT_EQ(protocol == PROTOCOL_CHECKSUM ? 0 : -EREMOTEIO,
			  board_write(self->board, action->file, "%s", action->word));
		EXPECT_TRUE(WAIT_FOR(sim_number(PORT, "count refused %s", key) > 0));
		EXPECT_EQ(1, sim_number(PORT, "count refused %s", key)) TH_LOG("%s", key);
	}
}

TEST_F(faults, unanswered_action_is_sent_once)
{
	const enum protocol protocol = self->facts->protocol;
	const char *count = "count actions key_up";

	if (protocol == PROTOCOL_SET_ID) {
		count = "count writes pip_main";
		SIM("fault lose all write");
		EXPECT_EQ(-ETIMEDOUT, board_write(self->board, "pip/swap", "1"));
	} else if (protocol == PROTOCOL_OPCODE) {
		/* This shows that the firmware answers keys. */
		ASSERT_EQ(0, board_write(self->board, "osd/key", "down"));
		SIM("fault lose all write");
		EXPECT_EQ(-ETIMEDOUT, board_write(self->board, "osd/key", "up"));
	} else {
		/* Only the ping before the key has a reply to lose. */
		SIM("fault lose 1");
		EXPECT_EQ(0, board_write(self->board, "osd/key", "up"));
	}

	/* Nor does it go again with the resync. */
	SIM("fault none");
	EXPECT_EQ(0, set_volume(self->board, 20));
	EXPECT_EQ(1, sim_number(PORT, "%s", count));
}

TEST_F(faults, value_out_of_range)
{
	long requests, wakeups;

	/* The setup's level may be announced late. */
	ASSERT_TRUE(link_falls_quiet(self->tty));
	uevent_count(self->uevents, self->board, NULL);

	SIM("force volume 200");
	/* Any lower step would show a wider range. */
	SIM("force backlight 255");
	SET_POLL(0);
	EXPECT_EQ(-EREMOTEIO, board_number(self->board, VOLUME));

	requests = link_counter(self->tty, "requests");
	wakeups = link_counter(self->tty, "poller_wakeups");
	SET_POLL(BRISK_POLL_MS);
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count queries backlight") >= 12));
	SET_POLL(0);
	EXPECT_TRUE(link_falls_quiet(self->tty));

	/* A poll asks twice for the level and once for power, and the first few find news. */
	wakeups = link_counter(self->tty, "poller_wakeups") - wakeups;
	EXPECT_GE(3 * wakeups + 10, link_counter(self->tty, "requests") - requests);
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
	EXPECT_EQ(0, uevent_count(self->uevents, self->board, NULL));
	EXPECT_EQ(0, log_lines(self->log, self->board));
	EXPECT_TRUE(level_lands(self->board, OLD_LEVEL));

	SIM("set backlight 20");
	SIM("behave");
	SET_POLL(BRISK_POLL_MS);
	EXPECT_TRUE(level_lands(self->board, 20));
	EXPECT_EQ(OLD_VOLUME, board_number(self->board, VOLUME));
}

/* A step beyond the new range gets silence, which must not be taken for a bad wire. */
TEST_F(faults, range_shrinks_at_the_buttons)
{
	NEED_PROTOCOL(PROTOCOL_OPCODE);
	SIM("set backlight 5");
	SIM("set dimming_mode 1");
	SET_LEVEL(self->facts->max_brightness);
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", model_is("sgx-1920") ? 0x1f : 0x16));
}

TEST_F(faults, returning_board_is_adopted)
{
	long timeouts;

	SET_POLL(BRISK_POLL_MS);
	SIM("power off");
	ASSERT_TRUE(board_wait(self->board, "status", "offline"));
	timeouts = link_counter(self->tty, "timeouts");
	ASSERT_TRUE(WAIT_FOR(link_counter(self->tty, "timeouts") >= timeouts + 2));
	EXPECT_EQ(1, log_lines(self->log, self->board));

	SIM("set backlight 20");
	SIM("set volume 5");
	SIM("clear");
	SIM("power on");
	timeouts = link_counter(self->tty, "timeouts");
	ASSERT_TRUE(board_wait(self->board, "status", "online"));
	/* One poll may have been under way, and one cut in half. */
	EXPECT_GE(timeouts + 2, link_counter(self->tty, "timeouts"));

	SET_POLL(NEVER_POLL_MS);
	EXPECT_TRUE(level_lands(self->board, 20));
	EXPECT_EQ(5, board_number(self->board, VOLUME));
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
	EXPECT_EQ(1, log_lines(self->log, self->board));
	EXPECT_EQ(2, uevent_count(self->uevents, self->board, "SUBSYSTEM=lcdboard"));
}

/* With polling off, only the pending level makes the driver look for the board. */
TEST_F(faults, power_cut_in_a_reply)
{
	SET_POLL(0);
	if (self->facts->protocol == PROTOCOL_OPCODE)
		SIM("fault acks-off");
	SIM("fault cut 3600000 1 any:volume");
	EXPECT_EQ(-ETIMEDOUT, set_volume(self->board, 20));
	SET_LEVEL(30);
	SET_LEVEL(50);
	ASSERT_TRUE(board_wait(self->board, "status", "offline"));
	EXPECT_STREQ("40", backlight_get(self->board, "actual_brightness"));

	SIM("fault boot 500");
	SIM("power off");
	SIM("set backlight 20");
	SIM("power on");
	EXPECT_TRUE(level_lands(self->board, 50));
	EXPECT_EQ(1, sim_number(PORT, "count writes backlight"));
	EXPECT_EQ(20, board_number(self->board, VOLUME));
	EXPECT_EQ(2, log_lines(self->log, self->board));
}

TEST_F(faults, acknowledgements_off)
{
	NEED_PROTOCOL(PROTOCOL_OPCODE);
	SIM("fault acks-off");
	EXPECT_EQ(0, set_volume(self->board, 20));
	EXPECT_EQ(20, sim_number(PORT, "get volume"));
	EXPECT_EQ(1, sim_number(PORT, "get ack"));
	EXPECT_EQ(0, log_lines(self->log, self->board));
}

TEST_F(faults, standby_answers_only_power)
{
	SIM("style standby");
	ASSERT_EQ(0, board_write(self->board, "soft_power", "0"));
	ASSERT_TRUE(sim_wait_int(PORT, "power", 0));

	SET_LEVEL(50);
	EXPECT_TRUE(link_falls_quiet(self->tty));
	EXPECT_EQ(OLD_LEVEL, sim_number(PORT, "get backlight"));

	ASSERT_EQ(0, board_write(self->board, "soft_power", "1"));
	EXPECT_TRUE(level_lands(self->board, 50));
	EXPECT_EQ(0, log_lines(self->log, self->board));
}

/* With polling off, both the write and the read need the board's reply. */
static void exchange_values(struct __test_metadata *_metadata, const char *board, int volume)
{
	ASSERT_EQ(0, set_volume(board, volume));
	EXPECT_EQ(volume, sim_number(PORT, "get volume"));
	SIM("set volume %d", volume + 1);
	EXPECT_EQ(volume + 1, board_number(board, VOLUME));
}

TEST_F(faults, babble)
{
	SET_POLL(0);
	SIM("seed 1");
	SIM("fault babble 500");
	ASSERT_TRUE(WAIT_FOR(link_counter(self->tty, "bytes_stray") > 100));
	for (int volume = 0; volume < 10; volume += 2)
		exchange_values(_metadata, self->board, volume);
	EXPECT_EQ(0, log_lines(self->log, self->board));

	/* Bytes alone are no sign of life. */
	SIM("fault lose all");
	EXPECT_EQ(-ETIMEDOUT, set_volume(self->board, 20));
}

TEST_F(faults, reply_styles)
{
	static const char *const styles[][7] = {
		[PROTOCOL_OPCODE] = { "lower" },
		[PROTOCOL_SET_ID] = { "lower", "short", "lower-ok upper-x", "echo", "crlf own-id" },
		[PROTOCOL_CHECKSUM] = { "no-terminator", "bit7", "no-terminator bit7" },
	};

	SET_POLL(0);
	for (const char *const *style = styles[self->facts->protocol]; *style; style++) {
		SIM("style %s", *style);
		exchange_values(_metadata, self->board, 0x0a);
		exchange_values(_metadata, self->board, 0x1c);
	}
}

TEST_F(faults, noise_logs_only_changes_of_status)
{
	int successes = 0;

	SIM("seed 6");
	SIM("fault noise 3");
	for (int volume = 0; volume < 12; volume++) {
		const long mark = sim_number(PORT, "mark");

		if (set_volume(self->board, volume))
			continue;
		EXPECT_EQ(1, sim_number(PORT, "held volume %d %ld", volume, mark));
		successes++;
	}
	EXPECT_LT(0, successes);
	EXPECT_LT(0, sim_number(PORT, "count damaged"));

	SIM("fault none");
	EXPECT_EQ(0, set_volume(self->board, 20));
	EXPECT_EQ(uevent_count(self->uevents, self->board, "SUBSYSTEM=lcdboard"),
		  log_lines(self->log, self->board));
}

TEST_F(faults, blocked_writers_can_be_killed)
{
	const bool opcode = self->facts->protocol == PROTOCOL_OPCODE;
	const char *file = opcode ? "source" : "brightness", *value = opcode ? "dvi" : "9";
	struct child *on_the_wire, *in_the_queue, *on_the_lock;
	long timeouts;

	SKIP_UNLESS(self->facts->protocol != PROTOCOL_CHECKSUM, "no request of its waits for long");
	SIM("fault lose 1 write:auto_adjust");
	on_the_wire = write_in_child(self->board, "auto_adjust", "1");
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count actions auto_adjust") == 1));
	timeouts = link_counter(self->tty, "timeouts");

	/* Both models take a mutex for these, which the first holds while it queues. */
	in_the_queue = write_in_child(self->board, file, value);
	ASSERT_TRUE(WAIT_FOR(child_is_waiting(in_the_queue)));
	on_the_lock = write_in_child(self->board, file, value);
	ASSERT_TRUE(WAIT_FOR(child_is_waiting(on_the_lock)));

	ASSERT_IN_TIME(link_counter(self->tty, "timeouts") == timeouts);
	ASSERT_EQ(CHILD_KILLED, child_stop(on_the_lock));
	ASSERT_EQ(CHILD_KILLED, child_stop_by(in_the_queue, SIGINT));
	ASSERT_EQ(CHILD_KILLED, child_stop_by(on_the_wire, SIGTERM));
	/* So they did not merely sit out the wait. */
	ASSERT_IN_TIME(link_counter(self->tty, "timeouts") == timeouts);

	SIM("fault inject %s", opcode ? "C3 31" : "24 20 30 30 20 4F 4B 30 30 78");
	EXPECT_EQ(0, set_volume(self->board, 20));
	EXPECT_EQ(20, sim_number(PORT, "get volume"));
	EXPECT_EQ(1, sim_number(PORT, "count actions"));
	EXPECT_EQ(0, sim_number(PORT, "count writes %s", opcode ? "source" : "backlight"));
}

/* Each write is fine alone, but together they would put a source beside itself. */
TEST_F(faults, racing_writes_keep_the_pip_mix)
{
	struct child *writers[2];
	int errors = 0;

	NEED_PROTOCOL(PROTOCOL_OPCODE);
	ASSERT_EQ(0, board_write(self->board, "pip/source", "component"));
	ASSERT_EQ(0, board_write(self->board, "pip/mode", "pip"));

	/* A slow board gives the second its start while the first is under way. */
	SIM("fault late 100 all");
	writers[0] = write_in_child(self->board, "source", "dvi");
	writers[1] = write_in_child(self->board, "pip/source", "dvi");
	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		errors += child_result(writers[i]);
	EXPECT_EQ(-EINVAL, errors);
	EXPECT_EQ(0, sim_number(PORT, "count refused"));
}

TEST(board_is_off_when_the_module_loads)
{
	const char *board = test_board();
	bool may_be_mute;

	NEED_SIMULATOR();
	may_be_mute = model_facts(test_model())->protocol == PROTOCOL_CHECKSUM;
	ASSERT_EQ(0, sim_do("main", "power off"));
	ASSERT_EQ(0, module_reload(""));
	ASSERT_TRUE(board_exists(board));
	EXPECT_EQ(0, backlight_write(board, "brightness", "%d", 0));

	/* Silence is all that a working PO Series promises. */
	EXPECT_EQ(may_be_mute ? 0 : -ETIMEDOUT, set_volume(board, 20));
	EXPECT_STREQ(may_be_mute ? "unknown" : "offline", board_get(board, "status"));
	EXPECT_NE(0, sim_number("main", "get backlight"));

	ASSERT_EQ(0, sim_do("main", "power on"));
	EXPECT_TRUE(board_wait(board, "status", "online"));
	EXPECT_TRUE(sim_wait_int("main", "backlight", 0));
	EXPECT_EQ(0, set_volume(board, 21));
	EXPECT_TRUE(sim_wait_int("main", "volume", 21));
}

TEST_HARNESS_MAIN
