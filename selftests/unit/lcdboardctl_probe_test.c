// SPDX-License-Identifier: GPL-2.0
/* What a board at another speed hears of detect's queries, and which replies count. */
#include <ctype.h>
#include <limits.h>

#include "board/attachment.h"
#include "board/models.h"
#include "detect/probe.h"

/* Last, as it defines some of the same macros. */
#include "selftests/lib/patient_harness.h"

/* The line's level @time bits after the start of a burst. */
static bool level(const u8 *burst, size_t len, double time)
{
	const size_t byte = time / BITS_PER_CHAR;
	const int bit = (int)time % BITS_PER_CHAR;

	if (byte >= len || bit == BITS_PER_CHAR - 1)
		return true;
	return bit && (burst[byte] >> (bit - 1) & 1);
}

/*
 * A UART whose bit lasts @length of the sender's, and which samples at @phase of it. It keeps
 * bytes with a framing error, as a board's firmware may.
 */
static void receive(const u8 *burst, size_t len, double length, double phase, struct bytes *heard)
{
	double busy_until = -1;

	for (int edge = 0; edge < len * BITS_PER_CHAR; edge++) {
		u8 byte = 0;

		if (edge < busy_until || level(burst, len, edge) ||
		    (edge && !level(burst, len, edge - 1)))
			continue;
		busy_until = edge + phase * length;
		if (level(burst, len, busy_until))
			continue;
		for (int bit = 0; bit < 8; bit++)
			byte |= level(burst, len, edge + (bit + 1 + phase) * length) << bit;
		heard->data[heard->len++] = byte;
		busy_until = edge + (BITS_PER_CHAR - 1 + phase) * length;
	}
}

static void overhear(const struct bytes *sent, int baud, int listener, double phase,
		     struct bytes *heard)
{
	const size_t burst = baud > SLOWEST_BAUD ? probe_burst(baud) : sent->len;

	for (size_t at = 0; at < sent->len; at += burst)
		receive(sent->data + at, min(burst, sent->len - at), (double)baud / listener, phase,
			heard);
}

/* Whether an SGX-1920 or a Galaxy 4 might do something on hearing this. */
static bool is_harmful(const struct bytes *heard)
{
	static const u8 whole_commands[] = {
		0xbd, 0xc3, 0xc5, 0xce, 0xcf, 0xd7, 0xd8, 0xe3, 0xf7, 0xfa, 0xfb, 0xfc, 0xfd,
	};

	for (size_t i = 0; i < heard->len; i++) {
		const u8 byte = heard->data[i], *next = &heard->data[i + 1];

		if (memchr(whole_commands, byte, sizeof(whole_commands)))
			return true;
		if (byte < 0x80 || byte > 0xf1 || !*next)
			continue;
		/* What can complete an opcode: a step, a reset, a choice, or two hex digits. */
		if (strchr("+-r", *next) || isdigit(*next) || isupper(*next) ||
		    (strchr("abcdefm", *next) && isxdigit(next[1])))
			return true;
	}
	return false;
}

static void overhear_sweep(unsigned int sweep, int below, int listener, double phase,
			   struct bytes *heard)
{
	for (const int *baud = probe_speeds; *baud && *baud < below; baud++) {
		for_each_probe(probe, *baud) {
			if (probe_sweep(&probe) != sweep)
				continue;
			for (int try = 0; try < probe_tries(&probe); try++) {
				const struct bytes sent = probe.family->request(&probe, try);

				overhear(&sent, *baud, listener, phase, heard);
			}
		}
	}
}

static const double phases[] = { 0.44, 0.499, 0.501, 0.56 };

TEST(the_model_hears_a_key_press_in_a_careless_query)
{
	const struct bytes query = { "\xc8?", 2 };
	struct bytes heard = {};

	overhear(&query, 2400, 2400, 0.5, &heard);
	EXPECT_STREQ("\xc8?", (char *)heard.data);
	EXPECT_FALSE(is_harmful(&heard));
	overhear(&query, 38400, 115200, 0.5, &heard);
	EXPECT_TRUE(is_harmful(&heard));
}

TEST(a_faster_board_hears_no_command)
{
	for (const int *listener = probe_speeds + 1; *listener; listener++) {
		for (size_t i = 0; i < ARRAY_SIZE(phases); i++) {
			struct bytes heard = {};

			overhear_sweep(1, *listener, *listener, phases[i], &heard);
			EXPECT_GT(heard.len, 0);
			EXPECT_FALSE(is_harmful(&heard))
				TH_LOG("at %d baud, phase %g", *listener, phases[i]);
		}
	}
}

TEST(a_silent_slow_board_hears_no_command)
{
	for (size_t i = 0; i < ARRAY_SIZE(phases); i++) {
		struct bytes heard = {};

		for (unsigned int sweep = 1; sweep <= NUM_SWEEPS; sweep++)
			overhear_sweep(sweep, INT_MAX, SLOWEST_BAUD, phases[i], &heard);
		EXPECT_FALSE(is_harmful(&heard))
			TH_LOG("at phase %g", phases[i]);
	}
}

TEST(speeds_rise)
{
	for (const int *baud = probe_speeds; baud[1]; baud++)
		EXPECT_LT(baud[0], baud[1]);
}

/* The probe for a model. It has no family unless exactly one suits the model. */
static struct probe probe_for(const char *model, int baud)
{
	struct probe found = {};
	int count = 0;

	for_each_probe(probe, baud) {
		if (probe_suits(&probe, lcdboard_find_model(model))) {
			found = probe;
			count++;
		}
	}
	return count == 1 ? found : (struct probe){};
}

TEST(each_model_is_in_one_family)
{
	lcdboard_for_each_model(model) {
		const struct probe probe = probe_for(model->name, model->baud);

		ASSERT_NE(NULL, probe.family)
			TH_LOG("%s", model->name);
		EXPECT_EQ(model->protocol->has_set_ids, !!probe.protocol->find_ids);
	}
}

static bool answers(const char *model, int baud, const struct bytes *heard)
{
	const struct probe probe = probe_for(model, baud);

	return probe.protocol->is_reply(&probe, heard);
}

#define BYTES(text) (&(struct bytes){ text, sizeof(text) - 1 })
#define ANSWERS(model, baud, text) answers(model, baud, BYTES(text))

TEST(replies)
{
	EXPECT_TRUE(ANSWERS("sgx-1920", 2400, "\x00\xc8?0"));
	EXPECT_TRUE(ANSWERS("sgx-1920", 9600, "\311F100"));
	EXPECT_TRUE(ANSWERS("g19al-02", 9600, "a 01 OK01x"));
	EXPECT_TRUE(ANSWERS("g19al-02", 9600, "Sa 00 FF\r\r\nA 0 ok1X\r\n"));
	EXPECT_TRUE(ANSWERS("g19al-02", 9600, "a 63 NGx"));
	EXPECT_TRUE(ANSWERS("po-series", 115200, "\x9a\x8d\xd0\x6f\x77\x65\xf2\xa0\xba\xa0\xff"));
}

#define BRIEFLY(text) probe_for("sgx-1920", 2400).protocol->is_short_reply(BYTES(text))

TEST(short_replies)
{
	EXPECT_TRUE(BRIEFLY("1"));
	EXPECT_TRUE(BRIEFLY("F100"));
	EXPECT_TRUE(BRIEFLY("F1,00"));
	EXPECT_TRUE(BRIEFLY("\311P1"));
	EXPECT_FALSE(BRIEFLY(""));
	EXPECT_FALSE(BRIEFLY("\311"));
	EXPECT_FALSE(BRIEFLY("1\0"));
	EXPECT_FALSE(BRIEFLY("\3701"));
	EXPECT_FALSE(BRIEFLY("OK"));
}

TEST(an_echo_or_noise_is_no_reply)
{
	EXPECT_FALSE(ANSWERS("sgx-1920", 2400, "\xc8?\xc8?"));
	EXPECT_FALSE(ANSWERS("sgx-1920", 9600, "\xc9\x00\xf8\x80\x78"));
	EXPECT_FALSE(ANSWERS("g19al-02", 9600, "\rSa 00 FF\r"));
	EXPECT_FALSE(ANSWERS("g19al-02", 9600, "a 3E9 OK01x"));
	EXPECT_FALSE(ANSWERS("po-series", 115200, "\x04\x21\x16\xc5 login: "));
}

TEST(set_id_0_is_a_display_unless_it_is_the_broadcast_id)
{
	const struct lcdboard_protocol protocol = { .has_set_ids = true, .broadcast_id = 0xfe };
	const struct lcdboard_model model = { .protocol = &protocol, .max_set_id = 0xff };
	char *list __autofree = NULL;
	struct set_ids ids;

	EXPECT_TRUE(model_takes_set_id(&model, 0));
	EXPECT_FALSE(model_takes_set_id(&model, 0xfe));
	EXPECT_EQ(0, model_address(&model, 0));
	EXPECT_EQ(0xfe, model_address(&model, LCDBOARD_NO_SET_ID));
	EXPECT_FALSE(model_takes_set_id(lcdboard_find_model("g19al-02"), 0));
	EXPECT_FALSE(model_takes_set_id(lcdboard_find_model("sgx-1920"), 0));

	ASSERT_TRUE(set_ids_parse(&ids, "0-2,7"));
	list = set_ids_format(&ids);
	EXPECT_STREQ("0-2,7", list);
	EXPECT_EQ(0, set_ids_from(&ids, 0));
	EXPECT_EQ(LCDBOARD_NO_SET_ID, set_ids_from(&ids, 8));
}

TEST_HARNESS_MAIN
