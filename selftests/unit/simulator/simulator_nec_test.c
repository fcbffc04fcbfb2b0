// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated NEC displays. The first tests hold frames that others published, and each
 * names its source. The rest check the simulator's own rules.
 */
#include "../simulator.h"

#define READ_POWER	"01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D"
#define POWER_ON	"01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D"
#define GET_INPUT	"01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D"
#define GET_BACKLIGHT	"01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D"
#define NULL_MESSAGE	"01 30 30 41 42 30 34 02 42 45 03 01 0D"
#define ON_HDMI2	"01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32 03 02 0D"

static char xor(const char *bytes, size_t len)
{
	char code = 0;

	while (len--)
		code ^= *bytes++;

	return code;
}

/* Both ways as "AC 0010": the display's address, the type and the body. A bar parts two frames. */
static const char *send_body(const char *text)
{
	static char answer[MAX_LINE];
	char frame[MAX_FRAME];
	size_t len = sprintf(frame, "%c0%c0%c%02zX\2%s\3?\r", 1, text[0], text[1],
			     strlen(text + 3) + 2, text + 3);
	char *end = answer;

	frame[len - 2] = xor(frame + 1, len - 3);
	send_bytes(frame, len);

	*end = '\0';
	for (const char *at = heard; at < heard + heard_len; at += len) {
		len = hex_value((const u8 *)at + 5, 2) + 9;
		if (at[len - 2] != xor(at + 1, len - 3) || at[len - 1] != '\r')
			return "a damaged frame";
		end += sprintf(end, "%s%c%c %.*s", at == heard ? "" : "|", at[3], at[4],
			       (int)len - 11, at + 8);
	}

	return answer;
}

#define ON_NEC(send, steps) \
	do { \
		start("nec-multisync"); \
		PLAY(send, steps); \
	} while (0)

/* PepperDash/epi-nec-display at 0cc044a, "documents/NEC M551 responses.txt". */
TEST(recorded_on_an_m551)
{
	static const struct step steps[] = {
		{ "style m-series warm-up busy-replies", "", "" },
		{ "set power 0", READ_POWER,
		  "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34 03 71 0D" },
		{ "set source hdmi2", GET_INPUT, ON_HDMI2 },
		{ NULL, POWER_ON, "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D" },
		{ NULL, GET_INPUT, NULL_MESSAGE },
	};
	static const struct step lower_case[] = {
		{ NULL, "AA 01d6", "AB BE" },
		{ "set power 0", "AA 01d6", "AB 0200D60000040004" },
	};

	ON_NEC(send_hex, steps);
	ON_NEC(send_body, lower_case);
}

/* Dartmouth-OpenAV/microservice-nec-display at c723f07, source/api.php. */
TEST(recorded_by_openav)
{
	static const struct step bodies[] = {
		{ "range source 0x80", "AC 0060", "AD 0000600000800011" },
		{ "range source 0x82", "AE 00600012", "AF 0000600000820012" },
		{ NULL, "AC 0060", "AD 0000600000820012" },
		{ NULL, "AC 00D6", "AD 0000D60000040001" },
		{ "set mute 1", "AC 008D", "AD 00008D0000020001" },
		{ NULL, "AE 008D0000", "AF 00008D0000020000", "get mute", "ok 0" },
		{ "set power 0", "AC 00D6", "AD 0000D60100040004" },
	};

	ON_NEC(send_body, bodies);
	command("set power 1");
	send_hex("01 30 41 30 45 30 41 02 30 30 36 30 30 30 31 31 03 72 0D");
	EXPECT_STREQ("ok hdmi", command("name source"));
	EXPECT_STREQ("01 30 30 41 46 31 32 02 30 30 30 30 36 32 30 30 30 30 36 34 30 30 30 33 03 00 0D",
		     send_hex("01 30 41 30 45 30 41 02 30 30 36 32 30 30 30 33 03 73 0D"));
}

/* The bodies are the examples of NEC's manual for the M and ME series. */
TEST(printed_in_the_manual)
{
	static const struct step steps[] = {
		{ "set backlight 1", "01 30 41 30 45 30 41 02 30 30 31 30 30 30 35 30 03 70 0D",
		  "01 30 30 41 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 35 30 03 03 0D",
		  "get backlight", "ok 80" },
		{ NULL, "01 30 41 30 41 30 34 02 30 43 03 76 0D",
		  "01 30 30 41 42 30 36 02 30 30 30 43 03 77 0D" },
		{ "set temperature 25", "01 30 41 30 43 30 36 02 30 32 37 39 03 09 0D",
		  "01 30 30 41 44 31 32 02 30 30 30 32 37 39 30 30 46 46 46 46 30 30 33 32 03 0A 0D" },
		{ "set model_name P403", "01 30 41 30 41 30 36 02 43 32 31 37 03 70 0D",
		  "01 30 30 41 42 30 45 02 43 33 31 37 35 30 33 34 33 30 33 33 03 00 0D" },
	};

	ON_NEC(send_hex, steps);
}

TEST(frames_are_cut_by_length)
{
	static const struct step steps[] = {
		/* The check code of the reply is CR, and then that of the request is SOH. */
		{ "set backlight 24", GET_BACKLIGHT,
		  "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 31 38 03 0D 0D" },
		{ "set volume 3", "01 30 41 30 43 30 36 02 30 30 36 32 03 01 0D",
		  "01 30 30 41 44 31 32 02 30 30 30 30 36 32 30 30 30 30 36 34 30 30 30 33 03 02 0D" },
		{ NULL, "01 30 41 30 43 30 36 02 30 30 31 30 03 05 0D", NULL_MESSAGE },
		{ "style m-series", "01 30 41 30 43 30 36 02 30 30 31 03 04 0D", "" },
		{ "set source hdmi2", GET_INPUT, ON_HDMI2 },
		{ NULL, "01 30 41 30 43 46 46 02 " GET_INPUT, ON_HDMI2 },
		{ "model nec-multisync 64,100", "01 30 A4 30 43 30 36 02 30 30 31 30 03 E1 0D",
		  "01 30 30 A4 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 35 30 03 E4 0D" },
	};

	ON_NEC(send_hex, steps);
}

TEST(switches_have_codes_of_their_own)
{
	static const struct step steps[] = {
		{ NULL, "AE 10B60001", "AF 0010B60000020001", "get backlight_on", "ok 0" },
		{ NULL, "AE 10B60000", "AF 0110B60000000000", "count refused", "ok 1" },
		{ NULL, "AE 02D30002", "AF 0002D30000030002", "get wall_enable", "ok 1" },
		{ NULL, "AE 02D30003", "AF 0002D30000030003", "get wall_enable", "ok 0" },
		{ NULL, "AE 00FB0001", "AF 0000FB0000010001", "get key_lock", "ok 1" },
		{ NULL, "AC 116A", "AD 00116A0000020002" },
		{ NULL, "AE 023F0004", "AF 00023F0000040004", "get remote_lock", "ok 1" },
		{ NULL, "AE 00E10001", "AF 0000E10000010001" },
		{ NULL, "AA CA0B00", "AB CB0B0000" },
		{ NULL, "AA CA0B0102", "AB CB0B0100", "get energy_saving", "ok 0" },
		{ "style m-series", "AC 00FB", "AD 0100FB0000000000" },
		{ NULL, "AA CA3301000000006400", "AB CB3300", "get remote_lock", "ok 0" },
		{ NULL, "AA CA3200", "AB CB3200020000006400", "count forbidden", "ok 0" },
		{ NULL, "AA CA33010101000A5A01", "AB CB3300", "get remote_lock", "ok 1" },
		{ NULL, "AA CA32", "AB CB32010101000A5A01" },
		{ "set remote_lock 0", "AA CA32", "AB CB32010001000A5A01" },
	};

	ON_NEC(send_body, steps);
}

TEST(measurements)
{
	static const struct step steps[] = {
		{ "set temperature -25", "AC 0279", "AD 00027900FFFFFFCE" },
		{ "set half_degree 1", "AE 02780002", "AF 0002780000030002", "count writes", "ok 0" },
		{ NULL, "AC 0279", "AD 00027900FFFF0045" },
		{ "set runtime 0x12345", "AC 11FE", "AD 0011FE00FFFF0001" },
		{ NULL, "AC 11FF", "AD 0011FF00FFFF2345" },
		{ NULL, "AC 00FF", "AD 0000FF00FFFF09B5" },
		{ NULL, "AA CA0200", "AB CB020000R2.401" },
		{ "set serial 1A", "AA C216", "AB C3163141" },
		{ NULL, "AA B1", "AB A100" },
		{ "set fault_fan 1", "AA 07", "AB 4E031A5E1770" },
		{ "signal none", "AA B1", "AB A180B0" },
		{ NULL, "AA 07", "AB 4E8000000000" },
		{ NULL, "AC 027B", "AD 00027B0000020002" },
	};

	ON_NEC(send_body, steps);
}

TEST(ranges_follow_the_series)
{
	static const struct step steps[] = {
		{ "set brightness 100", "AC 008C", "AD 00008C0000180005" },
		{ NULL, "AE 008C0019", "AF 01008C0000000000" },
		{ "style unchanged", "AE 008C0019", "AF 00008C0000180019", "get sharpness", "ok 5" },
		{ "style old-model", "AC 0092", "AD 00009200003F003F" },
		{ NULL, "AC 10B6", "AD 0110B60000000000" },
		{ NULL, "AA CA0200", "AB BE" },
		{ "set source vga", "AE 00600004", "AF 0000600000120004", "name source", "ok hdmi" },
		{ "style uhd-inputs", "AE 00600082", "AF 0100600000000000" },
		{ NULL, "AE 11060082", "AF 0011060000890082", "name source", "ok hdmi3" },
		{ "style m-series", "AC 0060", "AD 0000600000880011" },
		{ "range backlight 255", "AE 001000FF", "AF 0000100000FF00FF" },
		{ "clamp backlight 9", "AE 00100020", "AF 0000100000FF0020", "get backlight", "ok 9" },
		{ "set spectraview 2", "AC 0010", "AD 0100100000000000" },
	};

	ON_NEC(send_body, steps);
}

TEST(standby_and_power_save)
{
	static const struct step steps[] = {
		{ "set no_signal_off 1", "AA 01D6", "AB 0200D60000040001" },
		{ "signal none", "AA 01D6", "AB 0200D60000040002" },
		{ "set signal_present 1", "AA C203D60004", "AB 00C203D60004", "count redundant", "ok 0" },
		{ NULL, "AC 0010", "AD 0100100000000000" },
		{ NULL, "AA C217", "AB BE" },
		{ "style busy-replies", "AC 0010", "AB BE" },
		{ "style standby-values", "AC 0010", "AD 0000100000640050" },
		{ NULL, "AE 00100001", "AF 0100100000000000", "get backlight", "ok 80" },
		{ "style own-port", "AA 01D6", "" },
		{ "set network_standby 1", "AA 01D6", "AB 0200D60000040004" },
		{ "model nec-multisync 1-3", "BE 029A0002", "BF 00029A0000020002" },
		{ NULL, "BA C203D60004", "BB 00C203D60004" },
		{ NULL, "BA C203D60001", "" },
		{ NULL, "CA 01D6", "" },
		{ NULL, "AA 01D6", "AB 0200D60000040001" },
	};

	ON_NEC(send_body, steps);
}

TEST(slow_work_and_gaps)
{
	u64 before_ns;

	start("nec-multisync");
	command("style slow-source");
	before_ns = sim.chain.now_ns;
	EXPECT_STREQ("AF 0000600000890012", send_body("AE 00600012"));
	EXPECT_GT(100 * NS_PER_MS, sim.chain.now_ns - before_ns);
	pass_ms(9900);
	EXPECT_STREQ("", send_body("AC 0010"));
	pass_ms(100);
	EXPECT_STRNE("", send_body("AC 0010"));

	command("style needs-gap");
	pass_ms(550);
	EXPECT_STREQ("", send_body("AE 00100001"));
	pass_ms(601);
	EXPECT_STREQ("AD 0000100000640050", send_body("AC 0010"));
	EXPECT_EQ(1, number("count early"));

	command("style slow-replies");
	before_ns = sim.chain.now_ns;
	send_hex(GET_INPUT " " GET_INPUT " " GET_INPUT);
	EXPECT_EQ(3 * 27, heard_len);
	EXPECT_EQ(16 + 150 + 2 * 600 + 28, DIV_ROUND_CLOSEST(sim.chain.now_ns - before_ns, NS_PER_MS));

	command("style slow-off");
	EXPECT_STREQ("AB 00C203D60004", send_body("AA C203D60004"));
	EXPECT_STREQ("", send_body("AA 01D6"));
	pass_ms(15000);
	EXPECT_STREQ("AB 0200D60000040004", send_body("AA 01D6"));
}

TEST(only_stored_settings_survive)
{
	static const struct step steps[] = {
		{ "style forgets-unsaved", "AE 00100005", "AF 0000100000640005", "get unsaved", "ok 1" },
		{ NULL, "AA 0C", "AB 000C", "count actions store", "ok 1" },
		{ NULL, "AE 00100006", "AF 0000100000640006" },
		{ NULL, "AE 00100007", "AF 0000100000640007" },
		{ "power off", "AC 0010", "" },
		{ "power on", "AC 0010", "AD 0000100000640005", "get unsaved", "ok 0" },
	};

	ON_NEC(send_body, steps);
}

TEST(chains_and_forbidden_requests)
{
	static const struct step steps[] = {
		{ "model nec-multisync 1,33", "aC 0062", "aD 000062000064001E" },
		{ NULL, "*E 00620001", "AF 0000620000640001", "get volume 33", "ok 1" },
		{ "style all-answer", "*C 0062", "AD 0000620000640001|aD 0000620000640001" },
		{ "set groups 2 33", "2E 00620002", "aF 0000620000640002", "get volume", "ok 1" },
		{ "set answers_all 0 33", "2C 0062", "" },
		{ NULL, "AC 7777", "AD 0177770000000000", "count forbidden", "ok 0" },
		{ NULL, "AE 77770001", "AF 0177770000000000", "count forbidden", "ok 1" },
		{ NULL, "AA C203D60002", "AB 01C203D60002", "count forbidden", "ok 2" },
		{ NULL, "AE 02CB0001", "AF 0002CB0100010001", "get volume", "ok 30" },
		{ NULL, "AE 023E0002", "AF 00023E0000640002", "count forbidden", "ok 4" },
		{ NULL, "BE 103E0002", "BF 00103E0000020002" },
		{ NULL, "BA 01D6", "", "count forbidden", "ok 5" },
	};

	ON_NEC(send_body, steps);
}

/* The sanitizers do most of the checking here. */
TEST(survives_random_requests)
{
	static const char *const starts[] = {
		"AE 0060", "AE 0010", "AE 02D3", "AE 0278", "AE 023F", "AC 00", "AC 02", "AC 11",
		"AA CA0B01", "AA CA02", "AA CA32", "AA CA330001000000", "*A B", "1G ",
	};
	unsigned int seed = 1;

	start("nec-multisync");
	for (int n = 0; n < 20000; n++) {
		const int pick = rand_r(&seed);
		const u8 noise[] = { pick % 8 ? pick >> 8 : 1, pick >> 16 };
		char text[MAX_FRAME];

		command(n & BIT(10) ? "style m-series" : "style default");
		sprintf(text, "%s%0*X", starts[pick % ARRAY_SIZE(starts)], 2 + (pick >> 5 & 2),
			rand_r(&seed) & (pick & BIT(9) ? 0xff : 3));
		ASSERT_STRNE("a damaged frame", send_body(text));
		send_bytes(noise, sizeof(noise));
	}
	EXPECT_STREQ("AB 0200D60000040001", send_body("AA 01D6"));
}

TEST(reports_are_played_back)
{
	static const struct step steps[] = {
		{ "replay > " GET_INPUT " < " ON_HDMI2, "AC 0060", "AD 0000600000880012",
		  "name source", "ok hdmi2" },
		{ NULL, "AE 00600089", "AF 0100600000000000" },
		{ "set source hdmi", "AC 0060", "AD 0000600000880011" },
		{ "replay > " GET_BACKLIGHT " < " NULL_MESSAGE, "AC 0010", "AB BE" },
		{ "replay > 01 30 41 30 43 30 36 02 31 30 33 45 03 72 0D < 01 30 30 41 44 31 32 02 30 30 "
		  "31 30 33 45 30 30 30 30 30 32 30 30 30 32 03 70 0D", "AC 103E", "AD 00103E0000020002",
		  "get control_port", "ok 1" },
		{ "replay clear", "AC 0060", "AD 0000600000890012" },
	};

	ON_NEC(send_body, steps);
}

TEST_HARNESS_MAIN
