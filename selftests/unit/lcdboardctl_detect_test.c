// SPDX-License-Identifier: GPL-2.0
/*
 * The search of "lcdboardctl detect", against each simulated model at each speed. The simulator
 * samples a byte of another speed as a UART does, and its clock is the search's too.
 */
#include "base/message.h"
#include "detect/search.h"

#undef ARRAY_SIZE
#undef MAX_SET_ID
#include "simulator.h"

/* Release 1.1.0 took these times, in this test. It gave up on a model that it lacked. */
#define EMPTY_PORT_MS	9686
#define LIMIT_PERCENT	150

static const struct {
	const char *model;
	long long ms;
} released[] = {
	{ "g19al-02", 9279 }, { "sgx-1920", 137 }, { "galaxy-4", 138 }, { "po-series", 5755 },
	{ "lg-signage", 7978 }, { "lg-tv", 7995 }, { "digital-view", 3872 },
};

/* The port's receive wire is cut, so the search goes through all its probes. */
static bool is_deaf;

/* The linker puts this in the place of now_ms(). */
long long __wrap_now_ms(void)
{
	return sim.chain.now_ns / NS_PER_MS;
}

void progress(const char *format, ...)
{
}

void serial_set_speed(struct serial *serial, int baud)
{
	serial->baud = baud;
	sim.host_baud = baud;
	pass_ms(0);
	forget();
}

void serial_send(struct serial *serial, const struct bytes *bytes, bool gently)
{
	const bool rests = gently && serial->baud > SLOWEST_BAUD;
	const size_t burst = rests ? probe_burst(serial->baud) : bytes->len;

	for (size_t at = 0; at < bytes->len; at += burst) {
		sim_input(&sim, bytes->data + at, min(burst, bytes->len - at));
		sim_run(&sim, sim.lanes[REQUEST].free_ns + rests * PROBE_REST_US * NS_PER_US);
	}
}

bool serial_receive(struct serial *serial, struct bytes *bytes, long long deadline)
{
	size_t len;

	while ((is_deaf || !heard_len) && sim.chain.now_ns < deadline * NS_PER_MS)
		sim_run(&sim, min(sim_deadline(&sim), (u64)deadline * NS_PER_MS));

	len = is_deaf ? 0 : min(heard_len, sizeof(bytes->data) - bytes->len);
	memcpy(bytes->data + bytes->len, heard, len);
	bytes->len += len;
	forget();
	return len && sim.chain.now_ns < deadline * NS_PER_MS;
}

/* Returns the time that the search took. */
static long long run(struct search *search)
{
	const long long began = __wrap_now_ms();

	set_ids_parse(&search->candidates, "0-99");
	search_run(search);
	return __wrap_now_ms() - began;
}

static bool plug_in(const char *model, int baud)
{
	char *line __autofree = xasprintf("baud %d", baud);

	start(model);
	return streq(command(line), "ok");
}

/* Whether a search leaves the simulated board as it was, and sends it nothing that is forbidden. */
static bool is_harmless(struct search *search)
{
	char *before __autofree = xstrdup(command("digest"));

	run(search);
	pass_ms(1000);
	return streq(before, command("digest")) && !number("count writes") && !number("count actions") &&
	       !number("count forbidden");
}

TEST(each_model_is_told_apart_in_time)
{
	lcdboard_for_each_model(model) {
		long long before_ms = EMPTY_PORT_MS, ms;
		struct search search = {};

		for (size_t i = 0; i < ARRAY_SIZE(released); i++)
			if (streq(released[i].model, model->name))
				before_ms = released[i].ms;

		ASSERT_TRUE(plug_in(model->name, model->baud));
		ms = run(&search);
		TH_LOG("%s: %lld ms, and %lld before", model->name, ms, before_ms);
		EXPECT_EQ(model, search.model);
		EXPECT_LE(100 * ms, LIMIT_PERCENT * before_ms);
	}
}

TEST(an_empty_port_is_given_up_in_time)
{
	struct search search = {};
	long long ms;

	ASSERT_TRUE(plug_in("sgx-1920", SLOWEST_BAUD));
	ASSERT_STREQ("ok", command("power off"));
	ms = run(&search);
	TH_LOG("%lld ms, and %d before", ms, EMPTY_PORT_MS);
	EXPECT_EQ(NULL, search.answered.family);
	EXPECT_LE(100 * ms, LIMIT_PERCENT * EMPTY_PORT_MS);
}

TEST(no_probe_harms_any_model_at_any_speed)
{
	lcdboard_for_each_model(model) {
		for (const int *baud = probe_speeds; *baud; baud++) {
			struct search search = {};

			ASSERT_TRUE(plug_in(model->name, *baud));
			EXPECT_TRUE(is_harmless(&search))
				TH_LOG("%s at %d baud", model->name, *baud);
			EXPECT_TRUE(!search.model || search.model == model)
				TH_LOG("%s at %d baud passes for another", model->name, *baud);
		}
	}
}

/* A board that acts on single bytes is safe only at its default speed, as the man page says. */
TEST(no_probe_harms_a_board_that_is_not_heard)
{
	is_deaf = true;
	lcdboard_for_each_model(model) {
		for (const int *baud = probe_speeds; *baud; baud++) {
			if (protocol_of(model)->acts_on_noise && *baud != model->baud)
				continue;
			ASSERT_TRUE(plug_in(model->name, *baud));
			EXPECT_TRUE(is_harmless(&(struct search){}))
				TH_LOG("%s at %d baud", model->name, *baud);
		}
	}
}

TEST(no_probe_harms_a_board_whose_model_is_named_wrongly)
{
	lcdboard_for_each_model(model) {
		lcdboard_for_each_model(named) {
			ASSERT_TRUE(plug_in(model->name, model->baud));
			EXPECT_TRUE(is_harmless(&(struct search){ .only_model = named }))
				TH_LOG("%s, named %s", model->name, named->name);
		}
	}
}

/* The counters would miss it if the probes did not reach the simulator, or if it obeyed nothing. */
TEST(a_careless_query_is_seen_to_do_harm)
{
	const struct bytes query = bytes_printf("\xc8?");
	struct serial serial = {};

	ASSERT_TRUE(plug_in("sgx-1920", 115200));
	serial_set_speed(&serial, 38400);
	serial_send(&serial, &query, false);
	EXPECT_FALSE(is_harmless(&(struct search){}));
}

TEST_HARNESS_MAIN
