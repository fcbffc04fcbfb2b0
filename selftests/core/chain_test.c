// SPDX-License-Identifier: GPL-2.0
/* A full chain of G19AL-02 sets on one line. */
#include "harness.h"
#include "rig.h"

#define PORT		"spare"
#define VOLUME		"audio/volume"
#define SETS		99
#define DEAD_SET	50

#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))
#define for_each_set(id) for (int id = 1; id <= SETS; id++)

/* The result lasts until the next call. */
static const char *set(int id)
{
	static char name[NAME_SIZE];

	snprintf(name, sizeof(name), "lcdboard%d", 100 + id);
	return name;
}

static void attach_chain(struct __test_metadata *_metadata, int dead)
{
	SIM("model g19al-02 1-%d", SETS);
	SIM("baud %d", FAST_BAUD);
	if (dead)
		SIM("power off %d", dead);
	ASSERT_EQ(0, port_attach(spare_tty(), "model=g19al-02 baud=%d set-ids=1-%d number=101",
				 FAST_BAUD, SETS));

	for_each_set(id) {
		ASSERT_EQ(0, board_write(set(id), "poll_interval_ms", "%d", NEVER_POLL_MS));
		ASSERT_EQ(id, board_number(set(id), "set_id"));
	}
	for_each_set(id)
		ASSERT_TRUE(board_wait(set(id), "status", id == dead ? "offline" : "online"));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));
}

FIXTURE(chain) {
	unsigned int other_boards;
};

FIXTURE_SETUP(chain)
{
	NEED_SIMULATOR();
	self->other_boards = count_boards();
}

FIXTURE_TEARDOWN(chain)
{
	/* A test that was skipped has attached nothing. */
	if (_metadata->exit_code == KSFT_SKIP)
		return;
	EXPECT_EQ(0, spare_detach());
	EXPECT_EQ(self->other_boards, count_boards());
}

static void write_one_set(struct __test_metadata *_metadata, int id)
{
	const long contrast = sim_number(PORT, "get contrast %d", id);
	const long level = sim_number(PORT, "get backlight %d", id);
	char before[NAME_SIZE], after[NAME_SIZE];

	ASSERT_EQ(0, sim_query(PORT, before, sizeof(before), "digest"));
	EXPECT_EQ(0, board_write(set(id), "contrast", "7"));
	EXPECT_EQ(0, backlight_write(set(id), "brightness", "9"));
	EXPECT_TRUE(backlight_wait(set(id), "actual_brightness", "9"));
	EXPECT_EQ(7, sim_number(PORT, "get contrast %d", id));
	EXPECT_EQ(9, sim_number(PORT, "get backlight %d", id));

	/* With just those two undone, the whole chain is as it was. */
	SIM("set contrast %ld %d", contrast, id);
	SIM("set backlight %ld %d", level, id);
	ASSERT_EQ(0, sim_query(PORT, after, sizeof(after), "digest"));
	EXPECT_STREQ(before, after);
}

TEST_F(chain, each_set_is_its_own)
{
	/* Among them, IDs whose hex digits spell another set's in decimal. */
	static const int samples[] = { 1, 10, 16, 63, SETS };

	attach_chain(_metadata, 0);
	EXPECT_EQ(self->other_boards + SETS, count_paths(BACKLIGHT_CLASS "/lcdboard*"));
	for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
		write_one_set(_metadata, samples[i]);

	for_each_set(id)
		EXPECT_EQ(0, board_write(set(id), VOLUME, "%d", id));
	for_each_set(id) {
		EXPECT_EQ(id, sim_number(PORT, "get volume %d", id));
		EXPECT_EQ(id, board_number(set(id), VOLUME));
	}
}

TEST_F(chain, dead_set_stalls_no_other)
{
	struct child *writer;
	int meanwhile = 0;
	long timeouts;

	attach_chain(_metadata, DEAD_SET);
	EXPECT_EQ(-ETIMEDOUT, board_write(set(DEAD_SET), VOLUME, "1"));
	EXPECT_EQ(0, backlight_write(set(DEAD_SET), "brightness", "9"));

	/* A set that dies is tried several times, and others get the line in between. */
	SIM("power off 2");
	timeouts = link_counter(spare_tty(), "timeouts");
	writer = write_in_child(set(2), VOLUME, "1");
	ASSERT_TRUE(WAIT_FOR(link_counter(spare_tty(), "timeouts") > timeouts));
	while (!child_has_ended(writer))
		ASSERT_EQ(0, board_write(set(3), VOLUME, "%d", meanwhile++ % 2));
	EXPECT_EQ(-ETIMEDOUT, child_result(writer));
	if (clock_is_simulated())
		EXPECT_LE(2, meanwhile);

	SIM("power on %d", DEAD_SET);
	EXPECT_TRUE(backlight_wait(set(DEAD_SET), "actual_brightness", "9"));
	EXPECT_TRUE(WAIT_FOR(sim_number(PORT, "get backlight %d", DEAD_SET) == 9));
	for_each_set(id)
		if (id != 2)
			EXPECT_STREQ("online", board_get(set(id), "status"));
}

/* Let the line fall quiet, and return as the offline set's next ping goes out. */
static void await_ping(struct __test_metadata *_metadata)
{
	long pings;

	sleep_ms(2000);
	pings = link_counter(spare_tty(), "pings");
	ASSERT_EQ(0, board_write(set(DEAD_SET), "poll_interval_ms", "100"));
	for (int ms = 0; ms < WAIT_LIMIT_MS && link_counter(spare_tty(), "pings") == pings; ms++)
		sleep_ms(1);
	ASSERT_LT(pings, link_counter(spare_tty(), "pings"));
}

TEST_F(chain, ping_of_a_dead_set_gives_way_to_a_write)
{
	int64_t began;

	attach_chain(_metadata, DEAD_SET);
	ASSERT_EQ(0, board_write(set(3), VOLUME, "1"));
	await_ping(_metadata);
	began = now_ms();
	ASSERT_EQ(0, board_write(set(3), VOLUME, "2"));
	if (clock_is_simulated())
		EXPECT_GT(20, now_ms() - began);

	SIM("power on %d", DEAD_SET);
	EXPECT_TRUE(board_wait(set(DEAD_SET), "status", "online"));
}

/* The set has come back, and its answer to the ping would pass for any reply. */
TEST_F(chain, raw_takes_no_reply_from_a_ping_that_gave_way)
{
	SKIP_UNLESS(clock_is_simulated(), "needs a reply that is late, but within its time");

	attach_chain(_metadata, DEAD_SET);
	SIM("power on %d", DEAD_SET);
	SIM("fault late 80 all");
	await_ping(_metadata);
	/* This is "ka ff ff", which asks a set that is not there. */
	EXPECT_EQ(-ETIMEDOUT, board_write(set(3), "raw", "query 6b 61 20 66 66 20 66 66 0d"));
}

TEST_F(chain, broadcast)
{
	static const char *const bad[] = { "audio/volume", "audio/volume 101", "nothing 1",
					   "pip/swap 1", "status 1" };
	static const char frame[] = "> 53 63 20 30 30 20 30 37 0D <";
	char wire[VALUE_SIZE];
	long refusing;
	int ret;

	attach_chain(_metadata, 0);
	for_each_set(id)
		ASSERT_LE(0, board_number(set(id), VOLUME));
	refusing = sim_number(PORT, "get volume 20");
	SIM("refuse volume 20");

	SIM("clear");
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, board_write(set(5), "broadcast", "%s", bad[i]));
	ret = board_write(set(5), "broadcast", VOLUME " 7");
	ASSERT_IN_TIME(ret != -ETIMEDOUT);
	EXPECT_EQ(0, ret);
	ASSERT_EQ(0, sim_query(PORT, wire, sizeof(wire), "wire"));
	EXPECT_EQ(0, strncmp(wire, frame, strlen(frame))) TH_LOG("%s", wire);
	EXPECT_EQ(9, sim_number(PORT, "count request_bytes"));
	for_each_set(id)
		EXPECT_EQ(id == 20 ? refusing : 7, board_number(set(id), VOLUME));

	/* Now 99 replies follow the frame, and the backlights must find out by themselves. */
	SIM("style all-answer own-id");
	ret = board_write(set(SETS), "broadcast", "brightness 11");
	ASSERT_IN_TIME(ret != -ETIMEDOUT);
	EXPECT_EQ(0, ret);
	for_each_set(id)
		ASSERT_TRUE(backlight_wait(set(id), "brightness", "11"));
	EXPECT_EQ(1, sim_number(PORT, "count writes backlight 1"));
}

TEST_HARNESS_MAIN
