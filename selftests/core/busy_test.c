// SPDX-License-Identifier: GPL-2.0
/*
 * A line that many want at once: who goes first, what readers share, and what a
 * signal does to a task that waits.
 *
 * To fix the order of arrival, a test holds the line with an action that gets no
 * reply, queues its tasks one by one, and then has the board answer.
 */
#include "busy.h"

#define POINTS		256
#define SIGNAL_MS	10

/* How the SGX-1920's requests begin. */
#define ANY_REQUEST	""
#define SET_VOLUME_20	"80 41 31 34"
#define SET_LEVEL_40	"e0 32 38"
#define GET_CONTRAST	"82 41 3f"

/* Each takes the numbers from 0 to 99, and none changes another. */
static const char *const numbers[] = {
	"color/red_offset", "color/green_offset", "color/blue_offset", "geometry/phase", "osd/x",
	"osd/y", "pip/x", "pip/y", NULL
};

#define NUMBERS (ARRAY_SIZE(numbers) - 1)

struct one_read {
	const char *board, *file, *expected;
};

static int read_once(const void *data)
{
	const struct one_read *read = data;
	char value[VALUE_SIZE];

	return become_nobody() ?: board_read(read->board, read->file, value, sizeof(value)) ?:
	       strcmp(value, read->expected) ? -EBADMSG : 0;
}

static struct child *queue_read(struct __test_metadata *_metadata, const char *board,
				const char *file, const char *expected)
{
	const struct one_read read = { board, file, expected };

	return once_waiting(_metadata, child_start(read_once, &read, sizeof(read)));
}

/* From here on, requests are traced. */
static void hold_line(struct __test_metadata *_metadata, FIXTURE_DATA(busy) * self)
{
	const long actions = sim_number(PORT, "count actions auto_adjust");

	SIM("fault lose 1 write:auto_adjust");
	self->holder = queue_write(_metadata, self->board, "auto_adjust", "1");
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count actions auto_adjust") > actions));
	self->timeouts = link_counter(spare_tty(), "timeouts");
	ASSERT_EQ(0, requests_trace());
}

static void release_line(struct __test_metadata *_metadata, FIXTURE_DATA(busy) * self)
{
	/* Otherwise the line was not held for long enough. */
	ASSERT_IN_TIME(link_counter(spare_tty(), "timeouts") == self->timeouts);
	SIM("fault inject C3 31");
	ASSERT_EQ(0, child_result(self->holder));
}

/* How many traced requests that begin with @counted went before the first that does with @last. */
static int sent_before(const char *counted, const char *last)
{
	FILE *trace = requests_open();
	char line[VALUE_SIZE];
	bool found = false;
	int count = 0;

	while (trace && !found && fgets(line, sizeof(line), trace)) {
		const char *bytes = strstr(line, "bytes=");

		if (!bytes || !strstr(line, spare_tty()))
			continue;
		bytes += strlen("bytes=");
		found = !strncasecmp(bytes, last, strlen(last));
		count += !found && !strncasecmp(bytes, counted, strlen(counted));
	}
	if (trace)
		fclose(trace);
	return found ? count : INT32_MAX;
}

/* A busy host can cause a timeout. It costs a ping and a retry, and each of those queues anew. */
static long cost_of_timeouts(FIXTURE_DATA(busy) * self)
{
	return 4 * (link_counter(spare_tty(), "timeouts") - self->timeouts);
}

/* Readers of one control share a place in the queue, so some read other controls. */
TEST_F(busy, write_and_level_go_ahead_of_readers)
{
	struct readers *many, *varied;
	struct child *writer;

	attach(_metadata, self, "sgx-1920");
	many = readers_start(self->board, curves_and_contrast, 32);
	ASSERT_NE(NULL, many);
	varied = readers_start(self->board, numbers, NUMBERS);
	ASSERT_NE(NULL, varied);

	hold_line(_metadata, self);
	ASSERT_TRUE(readers_are_waiting(many) && readers_are_waiting(varied));
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "40"));
	writer = queue_write(_metadata, self->board, VOLUME, "20");
	release_line(_metadata, self);

	EXPECT_EQ(0, child_result(writer));
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 40));
	ASSERT_EQ(0, requests_stop());
	EXPECT_GE(1 + cost_of_timeouts(self), sent_before(ANY_REQUEST, SET_LEVEL_40));
	/* The level, one read, and the backlight's look at the board after its level. */
	EXPECT_GE(3 + cost_of_timeouts(self), sent_before(ANY_REQUEST, SET_VOLUME_20));
	EXPECT_EQ(0, readers_stop(many) + readers_stop(varied));
}

TEST_F(busy, read_does_not_wait_for_all_writers)
{
	struct child *writers[NUMBERS], *reader;

	attach(_metadata, self, "sgx-1920");
	for (size_t i = 0; i < NUMBERS; i++)
		ASSERT_EQ(0, board_write(self->board, numbers[i], "1"));

	hold_line(_metadata, self);
	for (size_t i = 0; i < NUMBERS; i++)
		writers[i] = queue_write(_metadata, self->board, numbers[i], "2");
	reader = queue_read(_metadata, self->board, "contrast", "25");
	release_line(_metadata, self);

	EXPECT_EQ(0, child_result(reader));
	for (size_t i = 0; i < NUMBERS; i++)
		EXPECT_EQ(0, child_result(writers[i]));
	EXPECT_GE(1 + cost_of_timeouts(self), sent_before(ANY_REQUEST, GET_CONTRAST));
}

TEST_F(busy, readers_get_through_endless_writes)
{
	static const char *const curve[] = { "gamma/red", NULL }, *const files[] = { "contrast", NULL };
	struct readers *readers, *curve_readers;
	struct child *writers[4];

	attach(_metadata, self, "sgx-1920");
	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		writers[i] = keep_writing(self->board, i ? numbers[i] : NULL);
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count writes backlight") > 1));

	readers = readers_start(self->board, files, 4);
	curve_readers = readers_start(self->board, curve, 4);
	ASSERT_TRUE(readers && curve_readers);
	/* A slow guest may need longer for the whole curve than one wait allows. */
	for (long points = 32; points <= 256; points += 32)
		ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count queries gamma_red") >= points));
	EXPECT_TRUE(readers_get_through(readers));
	EXPECT_EQ(0, readers_stop(readers) + readers_stop(curve_readers));
	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		EXPECT_EQ(CHILD_KILLED, child_stop(writers[i]));
}

/* Return how many queries the readers cost. The first is killed: the others must not depend on it. */
static long share_a_read(struct __test_metadata *_metadata, FIXTURE_DATA(busy) * self,
			 const char *file, const char *key, const char *expected)
{
	struct child *readers[12];

	hold_line(_metadata, self);
	for (size_t i = 0; i < ARRAY_SIZE(readers); i++)
		readers[i] = queue_read(_metadata, self->board, file, expected);
	EXPECT_EQ(CHILD_KILLED, child_stop(readers[0]));
	ASSERT_TRUE(WAIT_FOR(child_is_waiting(readers[1])));
	release_line(_metadata, self);

	for (size_t i = 1; i < ARRAY_SIZE(readers); i++)
		EXPECT_EQ(0, child_result(readers[i]));
	return sim_number(PORT, "count queries %s", key);
}

TEST_F(busy, readers_of_a_control_share_an_exchange)
{
	long queries;

	attach(_metadata, self, "sgx-1920");
	SIM("set volume 17");
	queries = share_a_read(_metadata, self, VOLUME, "volume", "17");

	/* A value that has changed is asked for twice. */
	EXPECT_LE(1, queries);
	EXPECT_GE(2 + link_counter(spare_tty(), "timeouts"), queries);
}

TEST_F(busy, readers_of_a_curve_share_a_pass)
{
	char curve[VALUE_SIZE];
	long queries;

	attach(_metadata, self, "sgx-1920");
	SIM("set gamma_red@17 99");
	ASSERT_EQ(0, sim_query(PORT, curve, sizeof(curve), "get gamma_red"));
	queries = share_a_read(_metadata, self, "gamma/red", "gamma_red", curve);

	/* After a timeout, which a busy host can cause, each point is asked for twice. */
	EXPECT_LE(POINTS, queries);
	EXPECT_GE(link_counter(spare_tty(), "timeouts") ? 3 * POINTS : POINTS, queries);
}

/* The reader has found no value in the cache. But by its turn there is one, to check its reply by. */
TEST_F(busy, reader_behind_a_first_write_doubts_another_value)
{
	struct child *reader, *writer;

	attach(_metadata, self, "sgx-1920");
	SIM("force phase 30");
	hold_line(_metadata, self);
	reader = queue_read(_metadata, self->board, "geometry/phase", "30");
	writer = queue_write(_metadata, self->board, "geometry/phase", "20");
	release_line(_metadata, self);

	EXPECT_EQ(0, child_result(writer));
	EXPECT_EQ(0, child_result(reader));
	ASSERT_IN_TIME(sim_number(PORT, "count queries phase") == 2);
}

/* A pass that is under way has already gone by the first point. */
TEST_F(busy, shared_read_is_not_older_than_a_write)
{
	static const char *const files[] = { "gamma/red", "contrast", NULL };
	char curve[VALUE_SIZE];
	struct readers *readers;

	attach(_metadata, self, "sgx-1920");
	readers = readers_start(self->board, files, 4);
	ASSERT_NE(NULL, readers);
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count queries gamma_red") > 1));

	ASSERT_EQ(0, board_write(self->board, "gamma/red", "77"));
	ASSERT_EQ(0, board_read(self->board, "gamma/red", curve, sizeof(curve)));
	EXPECT_EQ(77, atoi(curve));
	for (int value = 1; value <= 20; value++) {
		ASSERT_EQ(0, board_write(self->board, "contrast", "%d", value));
		EXPECT_EQ(value, board_number(self->board, "contrast"));
	}
	EXPECT_EQ(0, readers_stop(readers));
}

TEST_F(busy, caught_signal_ends_a_wait)
{
	struct child *waiting[7];
	size_t count = 0;

	attach(_metadata, self, "sgx-1920");
	hold_line(_metadata, self);
	waiting[count++] = queue_write(_metadata, self->board, VOLUME, "20");
	waiting[count++] = queue_write(_metadata, self->board, "source", "dvi");
	waiting[count++] = queue_write(_metadata, self->board, "color/auto_calibrate", "1");
	for (int i = 0; i < 2; i++) {
		waiting[count++] = queue_read(_metadata, self->board, "contrast", "25");
		waiting[count++] = queue_read(_metadata, self->board, "gamma/red", "");
	}

	/* From the back, so that a reader goes while the one that it has joined still waits. */
	while (count--) {
		child_signal(waiting[count], false);
		EXPECT_EQ(-EINTR, child_result(waiting[count])) TH_LOG("task %zu", count);
	}
	release_line(_metadata, self);

	EXPECT_TRUE(link_falls_quiet(spare_tty()));
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
	EXPECT_EQ(1, sim_number(PORT, "count actions"));
}

TEST_F(busy, restarted_action_is_sent_once)
{
	struct child *queued;

	attach(_metadata, self, "sgx-1920");
	hold_line(_metadata, self);
	queued = queue_write(_metadata, self->board, "color/auto_calibrate", "1");

	/* One has sent its action, and the other has not. */
	for (int i = 0; i < 3; i++) {
		child_signal(self->holder, true);
		child_signal(queued, true);
		ASSERT_TRUE(WAIT_FOR(child_is_waiting(queued)));
	}
	release_line(_metadata, self);

	EXPECT_EQ(0, child_result(queued));
	EXPECT_EQ(1, sim_number(PORT, "count actions auto_adjust"));
	EXPECT_EQ(1, sim_number(PORT, "count actions auto_color"));
}

struct swaps {
	const char *board;
	int count;
};

/* Return: how many of the writes succeeded, or the first error other than EINTR. */
static int swap_often(const void *data)
{
	const struct swaps *swaps = data;
	int done = 0, error = 0;

	for (int i = 0; i < swaps->count && (!error || error == -EINTR); i++) {
		error = board_write(swaps->board, "pip/swap", "1");
		done += !error;
	}
	return error && error != -EINTR ? error : done;
}

static int swap_under_signals(const char *board, int count, bool restart)
{
	const struct swaps swaps = { board, count };
	struct child *child = child_start(swap_often, &swaps, sizeof(swaps));
	const int64_t began = now_ms();

	while (!child_has_ended(child) && now_ms() - began < WAIT_LIMIT_MS) {
		child_signal(child, restart);
		sleep_ms(SIGNAL_MS);
	}
	return child_stop(child);
}

/* This action is two queries and a write, so signals come before, between and after them. */
TEST_F(busy, signals_neither_repeat_nor_hide_an_action)
{
	static const char *const files[] = { "contrast", VOLUME, NULL };
	struct readers *readers;
	int done;

	attach(_metadata, self, "g19al-02");
	SIM("fault late 10 all");
	readers = readers_start(self->board, files, 2);
	ASSERT_NE(NULL, readers);

	EXPECT_EQ(15, swap_under_signals(self->board, 15, true));
	EXPECT_EQ(15, sim_number(PORT, "count writes pip_main"));
	done = swap_under_signals(self->board, 30, false);
	EXPECT_LE(0, done);
	EXPECT_EQ(15 + done, sim_number(PORT, "count writes pip_main"));
	EXPECT_EQ(0, readers_stop(readers));
}

static int read_vga_brightness(const void *board)
{
	return board_number(board, "source_vga/brightness") < 0;
}

struct disturbance {
	const char *file, *value, *fault;
	long brightness;	/* of the source that is shown afterwards */
};

/* The write queues behind so many @queries that follow a damaged one. */
static void disturb_repair(struct __test_metadata *_metadata, FIXTURE_DATA(busy) * self,
			   const struct disturbance *write, long queries)
{
	struct child *reader;

	attach(_metadata, self, "sgx-1920");
	ASSERT_EQ(0, board_write(self->board, "brightness", "75"));
	ASSERT_EQ(75, board_number(self->board, "source_vga/brightness"));
	SIM("fault drop-byte 81 6F");
	SIM("fault late 100 all query:brightness");
	if (write->fault)
		SIM("fault %s", write->fault);

	reader = child_start(read_vga_brightness, self->board, sizeof(self->board));
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count damaged") == 1));
	SIM("clear");
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count queries brightness") >= queries));
	EXPECT_TRUE(!board_write(self->board, write->file, "%s", write->value) || write->fault);
	EXPECT_TRUE(!child_result(reader) || write->fault);
	ASSERT_TRUE(link_falls_quiet(spare_tty()));
}

/*
 * Another source has a brightness of its own, and a write that keeps the source stops no repair.
 * This needs exact times, so the guests leave it out.
 */
TEST_F(busy, a_repair_goes_to_its_own_source_only)
{
	static const struct disturbance writes[] = {
		{ "source", "dvi", NULL, 50 },
		{ "source", "dvi", "lose 1 write:source", 50 },
		{ "pip/swap", "1", NULL, 50 },
		{ "pip/swap", "1", "lose 1 write:pip_swap", 50 },
		{ "osd/key", "menu", NULL, 75 },
		{ "raw", "C8 3F", NULL, 75 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		for (long queries = 1; queries <= 4; queries++) {
			if (i || queries > 1)
				ASSERT_EQ(0, spare_detach());
			disturb_repair(_metadata, self, &writes[i], queries);
			EXPECT_EQ(writes[i].brightness, board_number(self->board, "brightness"))
				TH_LOG("write %zu after %ld queries", i, queries);
		}
	}
}

TEST_HARNESS_MAIN
