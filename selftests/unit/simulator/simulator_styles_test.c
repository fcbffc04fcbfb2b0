// SPDX-License-Identifier: GPL-2.0
/* The styles of the simulated firmware, alone and mixed. */
#include "../simulator.h"

#define ON_BOTH(steps) \
	do { \
		start("sgx-1920"); \
		PLAY(send_hex, steps); \
		start("galaxy-4"); \
		PLAY(send_hex, steps); \
	} while (0)

TEST(styles_are_listed)
{
	start("po-series");
	EXPECT_STREQ("ok standby no-terminator bit7 power-only silent silent-standby slow-source "
		     "warm-up answers-sets hex-replies signed-sharpness", command("styles"));
	command("style warm-up bit7");
	EXPECT_STREQ("ok bit7 warm-up", command("style"));
	command("style default");
	EXPECT_STREQ("ok", command("style"));
}

TEST(one_command)
{
	static const struct step steps[] = {
		{ NULL, "C1 31 C8 3F", "C1 31 31 C8 3F 31" },
		{ "style one-command", "C1 31 C8 3F", "C1 31 31" },
		{ NULL, "C8 3F", "C8 3F 31" },
		{ NULL, "FA FB FA", "FA FA", "count actions key_up", "ok 0" },
		{ NULL, "DF 3F C8 3F", "C8 3F 31" },
	};

	ON_BOTH(steps);
}

TEST(commands_that_are_lacking)
{
	static const struct step steps[] = {
		{ "style no-power-query", "C8 3F", "" },
		{ NULL, "C4 43 38", "C4 43 38 31" },
		{ NULL, "C8 30", "C8 30 30", "get power", "ok 0" },
		{ "style no-power", "C8 31", "", "get power", "ok 0" },
		{ NULL, "C8 3F", "" },
		{ NULL, "C4 43 38", "C4 43 38 30" },
		{ "style no-c1", "C1 30", "" },
		{ NULL, "C1 31", "" },
		{ "fault acks-off", "C4 43 31", "C4 43 31 30" },
		{ "style silent-c4", "C1 31", "C1 31 31" },
		{ NULL, "C4 45 30", "" },
	};

	ON_BOTH(steps);
}

TEST(shapes_of_replies)
{
	static const struct step steps[] = {
		{ "style value-only", "82 41 34 45", "34 45" },
		{ NULL, "C8 3F", "31" },
		{ NULL, "FA", "", "count actions key_down", "ok 1" },
		{ "style value-only scaling-echo", "8C 30", "30" },
		{ "style no-key-echo", "FA", "", "count actions key_down", "ok 2" },
		{ NULL, "C3", "C3 31" },
		{ "style hertz", "BA", "BA 30 33 43 70" },
		{ "style one-window", "C9", "C9 41 31" },
	};

	ON_BOTH(steps);
}

TEST(short_c4)
{
	static const struct step steps[] = {
		{ "style short-c4", "C4 45 30", "C4 45 30 30" },
		{ NULL, "C4 38 31", "C4 38 30 31" },
		{ NULL, "C4 E0", "C4 E0 31" },
		{ NULL, "C4 DF", "C4 DF 30" },
		{ NULL, "C8 3F", "C8 3F 31" },
		{ NULL, "DF 3F", "DF 3F" },
		{ NULL, "FA", "FA" },
		{ "set ack 0", "C8 3F", "" },
		{ NULL, "C1 31", "C1 31 31" },
		{ "style short-c4 no-key-echo", "FA", "" },
		{ "style short-c4 value-only", "C4 45 30", "30" },
		{ "style short-c4 silent-c4", "C4 45 30", "C4 45 30" },
		{ "style short-c4 one-command", "E0 31 30", "E0 31 30 31 30" },
	};

	ON_BOTH(steps);
}

TEST(dimming)
{
	static const struct step steps[] = {
		{ "style silent-dimming", "E5 31", "", "get dimming_mode", "ok 0" },
		{ NULL, "E6 3F", "" },
		{ NULL, "C4 45 35", "" },
		{ NULL, "C4 45 30", "C4 45 30 31" },
		{ NULL, "E0 38 41", "E0 38 41 38 41" },
		{ "style voltage-dimming", "C4 45 36", "C4 45 36 30" },
		{ NULL, "E5 3F", "" },
		{ NULL, "E0 32 30", "" },
		{ NULL, "CE", "CE 31", "get dimming_mode", "ok 1" },
		{ "style high-backlight", "E0 3F", "E0 3F 35 30" },
		{ NULL, "E5 3F", "E5 3F 31" },
		{ NULL, "E0 36 34", "E0 36 34 36 34" },
		{ NULL, "E0 36 35", "" },
		{ "style high-backlight voltage-dimming silent-dimming", "C4 45 35", "",
		  "get backlight", "ok 100" },
	};

	ON_BOTH(steps);
	command("style voltage-dimming");
	EXPECT_STREQ("E0 3F 31 36", send_hex("E0 3F"));
	EXPECT_STREQ("ok 22", command("get backlight_top"));

	start("sgx-1920");
	command("style voltage-dimming");
	EXPECT_STREQ("E0 3F 31 46", send_hex("E0 3F"));
}

TEST(no_per_source)
{
	static const struct step steps[] = {
		{ "style no-per-source", "81 6D", "" },
		{ NULL, "81 6F 41 31", "81 6F 41 31 41 31", "get brightness", "ok 161" },
		{ NULL, "82 41 69 42 31 38 30", "82 41 69 42 31 42 31", "get contrast", "ok 177" },
		{ NULL, "80 6D 3F", "80 6D 3F 31" },
		{ "style no-per-source counts-digits", "81 6D C8 3F", "C8 3F 31" },
	};

	ON_BOTH(steps);
}

TEST(input_controls)
{
	static const struct step steps[] = {
		{ "style input-controls", "85 3F", "85 3F 31 30" },
		{ NULL, "83 3F", "" },
		{ NULL, "8A 30 31", "", "get sharpness", "ok 0" },
		{ NULL, "C4 38 33", "C4 38 33 31" },
		{ "set source dvi", "85 3F 86 3F 87 3F 83 3F 84 3F 8A 3F 9B 3F", "" },
		{ NULL, "81 3F", "81 3F 38 30" },
		{ "set source component", "84 3F", "84 3F 37 39" },
		{ NULL, "9B 3F", "9B 3F 30" },
		{ NULL, "86 3F", "" },
	};

	ON_BOTH(steps);
}

TEST(waits_for_lf)
{
	static const struct step steps[] = {
		{ "style waits-for-lf", "F0 53 30 31 68 0A", "F0 53 30 31 68 0A 31" },
		{ NULL, "E0 C8 3F", "C8 3F 31" },
		{ "fault drop-byte 0A", "F0 53 30 31 69 0A", "" },
		{ NULL, "C8 30", "", "get power", "ok 1" },
		{ NULL, "0A", "F0 53 30 31 69 C8 30 0A 31", "get text_line1", "ok i?0" },
		{ NULL, "F0 53 30 31", "" },
	};

	ON_BOTH(steps);
	for (int i = 0; i < 100; i++)
		EXPECT_STREQ("", send_hex("C8 3F"));
	send_hex("0A");
	EXPECT_STREQ("C8 3F 31", send_hex("C8 3F"));
}

TEST(counts_digits)
{
	static const struct step steps[] = {
		{ "style counts-digits", "E0 32 30", "E0 32 30 32 30" },
		{ "fault drop-byte E0 3F", "E0 3F", "" },
		{ NULL, "C1 31", "E0 C1 31 31 31", "get backlight", "ok 17" },
		{ "fault drop-byte E0 .. ..", "E0 33 30", "" },
		{ NULL, "C8 3F", "E0 33 C8 33 38", "get backlight", "ok 56" },
		/* This one waits for a letter. */
		{ NULL, "82 C8 3F", "C8 3F 31" },
	};

	ON_BOTH(steps);
}

/* How long a request and all its replies take. */
static long long exchange_ms(const char *request)
{
	long long from = number("now");

	send_hex(request);

	return (number("last-byte") - from) / 1000;
}

TEST(slow_source)
{
	start("sgx-1920");
	command("style slow-source");
	EXPECT_EQ(5033, exchange_ms("98 46 31 C8 3F"));
	EXPECT_STREQ("\230F1F1", heard);
	EXPECT_EQ(33, exchange_ms("98 46 31"));
	command("style-time slow-source 200");
	EXPECT_EQ(233, exchange_ms("98 41 31"));
	EXPECT_STREQ("ok 200", command("style-time slow-source"));

	start("g19al-02");
	command("style slow-source");
	EXPECT_EQ(5019, exchange_ms("53 62 20 30 31 20 30 30 0D"));
	EXPECT_STREQ("b 01 OK00x", heard);

	start("po-series");
	command("style slow-source");
	send_hex("08 22 05 00 00 00 00 D1");
	pass_ms(4990);
	EXPECT_STREQ("", send_hex("04 21 07 D4"));
	pass_ms(10);
	EXPECT_STREQ("\rInput : 1\r\n", send_text("\x04\x21\x07\xd4"));
}

TEST(warm_up)
{
	start("galaxy-4");
	command("style warm-up");
	EXPECT_STREQ("C8 31 31", send_hex("C8 31"));
	EXPECT_STREQ("C8 30 30", send_hex("C8 30"));
	EXPECT_STREQ("C8 31 31", send_hex("C8 31"));
	pass_ms(11950);
	EXPECT_STREQ("", send_hex("C8 3F"));
	pass_ms(50);
	EXPECT_STREQ("C8 3F 31", send_hex("C8 3F"));

	command("model g19al-02 1,2");
	command("style warm-up");
	command("style-time warm-up 500");
	command("set power 0 1");
	EXPECT_STREQ("a 01 OK01x", send_text("Sa 01 01\r"));
	EXPECT_STREQ("", send_text("Sb 01 00\r"));
	EXPECT_STREQ("a 02 OK01x", send_text("Sa 02 FF\r"));
	pass_ms(500);
	EXPECT_STREQ("b 01 OK01x", send_text("Sb 01 FF\r"));
}

TEST(po_replies)
{
	start("po-series");
	command("style answers-sets");
	EXPECT_EQ(61, exchange_ms("08 22 01 00 00 00 28 AD 04 21 0F CC"));
	EXPECT_STREQ("\rContrast : 40\r\n\rVolume : 30\r\n", heard);
	send_hex("08 22 07 00 00 00 00 CF");
	EXPECT_STREQ("\rAuto Adjust : 0\r\n", heard);
	command("style answers-sets silent");
	EXPECT_STREQ("", send_hex("08 22 01 00 00 00 28 AD"));

	command("style hex-replies");
	EXPECT_STREQ("\rVolume : 1E\r\n", send_text("\x04\x21\x0f\xcc"));

	command("style signed-sharpness");
	send_hex("08 22 03 00 00 00 08 CB 04 21 0A D1");
	EXPECT_STREQ("\rSharpness : 4\r\n", heard);
	command("style signed-sharpness hex-replies");
	send_hex("08 22 03 00 00 00 00 D3 04 21 0A D1");
	EXPECT_STREQ("\rSharpness : -4\r\n", heard);
}

/* The sanitizers do most of the checking here. */
TEST(mixes_survive_random_bytes)
{
	static const char likely[] = "0011223AABCFHSimo?+-r\n\xc4\xc8\xe0\xe5\xf0\x81\x98";
	unsigned int seed = 1;

	for (int mix = 0; mix < 200; mix++) {
		u64 styles = (u64)rand_r(&seed) << 31 | rand_r(&seed);

		start(mix % 2 ? "sgx-1920" : "galaxy-4");
		chain_restyle(&sim.chain, styles & sim.chain.model->styles);
		for (int n = 0; n < 500; n++) {
			int pick = rand_r(&seed);
			u8 byte = pick % 8 ? likely[pick / 8 % strlen(likely)] : pick / 8;

			send_bytes(&byte, 1);
		}
		EXPECT_LE(number("get backlight"), number("get backlight_top"));
	}
}

TEST_HARNESS_MAIN
