// SPDX-License-Identifier: GPL-2.0
/* The simulated boards against the byte examples of their datasheets and of sibling manuals. */
#include "../simulator.h"

TEST(sibling_exchanges)
{
	static const struct step steps[] = {
		{ NULL, "82 41 34 45", "82 41 34 45 34 45", "get contrast", "ok 78" },
		{ "set contrast 0xc5", "82 41 3F", "82 41 3F 43 35" },
		{ NULL, "F7", "F7", "count actions key_menu", "ok 1" },
		{ "set osd_x 1", "90 30 38 30", "90 30 38 30 30 38 30", "get osd_x", "ok 128" },
		{ NULL, "A7 42 31", "A7 42 31 42 31", "name pip_source", "ok composite" },
		{ "set source dvi", "C9", "C9 46 31 30 30" },
		{ "signal 1280 1024 79900 74900", "B7", "B7 35 30 30" },
		{ NULL, "B9", "B9 33 31 46" },
		{ NULL, "BA", "BA 32 45 44 70" },
		{ NULL, "C4 38 31", "C4 38 31 31" },
		{ NULL, "C4 45 45 34 41", "C4 45 45 34 41 31" },
		/* A sub-command of the sibling that this board's datasheet does not have. */
		{ NULL, "C4 45 45 35 43", "C4 45 45 35 43 30" },
		{ "set power 0", "C8 31", "C8 31 31", "get power", "ok 1" },
		{ "style scaling-echo", "8C 30", "8C 30", "get scaling", "ok 0" },
	};

	start("sgx-1920");
	PLAY(send_hex, steps);
}

TEST(printed_overlay_exchanges)
{
	static const struct step both[] = {
		{ NULL, "F0 53 30 31 53 65 6E 64 20 54 65 78 74 0A",
		  "F0 53 30 31 53 65 6E 64 20 54 65 78 74 0A 31",
		  "get text_line1", "ok Send Text" },
		{ NULL, "F0 43 30 31", "F0 43 30 31 30 31", "get text_line1", "ok" },
		{ NULL, "F0 48 30 31", "F0 48 30 31 30 31", "get text_x", "ok 1" },
		{ NULL, "F0 56 30 31", "F0 56 30 31 30 31", "get text_y", "ok 1" },
		{ NULL, "F0 4F 30 36 34", "F0 4F 30 36 34 30 36 34", "get text_offset", "ok 100" },
		{ NULL, "F0 42 38", "F0 42 38 38", "get text_transparency", "ok 8" },
	};
	static const struct step sgx[] = {
		{ NULL, "F0 58 32 38 30", "F0 58 32 38 30 32 38 30", "get text_width", "ok 640" },
		{ NULL, "F0 51 31", "F0 51 31 31", "get text_background", "ok 1" },
		{ NULL, "F1 53 21", "F1 53 21 31", "get mark", "ok 33" },
		{ NULL, "F1 43", "F1 43 31", "get mark", "ok 0" },
		{ NULL, "F1 48 30 31", "F1 48 30 31 30 31", "get mark_x", "ok 1" },
		{ NULL, "F1 56 30 31", "F1 56 30 31 30 31", "get mark_y", "ok 1" },
		{ NULL, "F1 42 38", "F1 42 38 38", "get mark_transparency", "ok 8" },
	};

	start("galaxy-4");
	PLAY(send_hex, both);
	EXPECT_STREQ("", send_hex("F1 53 21"));

	start("sgx-1920");
	PLAY(send_hex, both);
	PLAY(send_hex, sgx);
}

/* An opcode ends its string, so that the next character cannot join the escape. */
#define ASK(before, opcode, args, value, ...) \
	{ before, opcode args, opcode args value, __VA_ARGS__ }
#define IGNORED(before, opcode, args, ...) { before, opcode args, "", __VA_ARGS__ }

TEST(sgx_forms)
{
	static const struct step steps[] = {
		ASK(NULL, "\x81", "+", "81"),
		ASK(NULL, "\x81", "r", "80"),
		ASK(NULL, "\x81", "-", "7F"),
		ASK("set brightness 0xb2", "\x81", "+", "B2"),
		ASK(NULL, "\x81", "m", "B2"),
		ASK(NULL, "\x82", "an", "1C"),
		ASK(NULL, "\x82", "AiH1e4", "E4", "get contrast@hdmi", "ok 228"),
		ASK(NULL, "\x82", "A?", "80"),
		ASK(NULL, "\x98", "H1", "H1", "get contrast", "ok 228"),
		ASK(NULL, "\x98", "+", "A1"),
		ASK(NULL, "\xb4", "iF139C", "9C", "get red@dvi:3", "ok 156"),
		ASK(NULL, "\xb4", "oF12", "EC"),
		ASK(NULL, "\x80", "M0", "0", "get mute", "ok 0"),
		ASK(NULL, "\x8a", "F4", "F4", "get sharpness", "ok -12"),
		ASK(NULL, "\xb1", "F88", "F88", "get h_pan", "ok -120"),
		ASK(NULL, "\x9d", "L", "L", "get gamma", "ok 21"),
		ASK(NULL, "\x93", "07", "0A"),
		ASK(NULL, "\x93", "FF", "3C"),
		ASK(NULL, "\x99", "F10", "0", "get seek@dvi", "ok 0"),
		ASK("set valid@dvi 0", "\x99", "F1o", "0"),
		ASK(NULL, "\xbf", "10355", "55", "get gamma_green@16", "ok 85"),
		ASK(NULL, "\xbf", "r", "1", "get gamma_green@16", "ok 16"),
		ASK(NULL, "\xee", "Js", "6B"),
		ASK(NULL, "\xcb", "0", "V0.12.00"),
		ASK("style old-version lower", "\xcb", "0", "1200"),
		ASK(NULL, "\x81", "?", "b2"),
		ASK("style no-scan-letter", "\xba", "", "258"),
		IGNORED(NULL, "\x81", "4D", "get brightness", "ok 178"),
		ASK("style unchanged", "\x81", "4D", "B2"),
		IGNORED(NULL, "\xc6", "?"),
		IGNORED(NULL, "\xf0", "S0112345678901234567890123456789012345\n"),
		{ NULL, "\2015\xc8?", "\xc8?1" },
		IGNORED(NULL, "\xc1", "0"),
		IGNORED(NULL, "\x81", "60", "get brightness", "ok 96"),
		ASK(NULL, "\xc1", "1", "1"),
		ASK("lack 8A", "\xc4", "8A", "0"),
		IGNORED(NULL, "\x8a", "?"),
		ASK("refuse hue", "\x84", "60", "79"),
		ASK("clamp volume 9", "\x80", "A1E", "09"),
		ASK("force volume 255", "\x80", "A?", "FF"),
		ASK("behave", "\x80", "A?", "09"),
		ASK("style standby", "\xc8", "0", "0"),
		IGNORED(NULL, "\x81", "?"),
		ASK(NULL, "\xc8", "?", "0"),
	};

	start("sgx-1920");
	PLAY(send_text, steps);
}

TEST(sgx_settings_follow_each_other)
{
	static const struct step steps[] = {
		ASK(NULL, "\xe6", "1B8", "1B8", "get backlight", "ok 43"),
		IGNORED(NULL, "\xe0", "2C"),
		ASK(NULL, "\xe5", "1", "1", "get backlight", "ok 31"),
		ASK(NULL, "\xe0", "R", "1F"),
		ASK(NULL, "\x9a", "3", "3", "get pip_size", "ok 26"),
		ASK(NULL, "\xa6", "12", "12", "get pip_mode", "ok 1"),
		IGNORED(NULL, "\xa6", "13"),
		IGNORED(NULL, "\xa7", "A1"),
		ASK(NULL, "\xe3", "", "1", "name source", "ok svideo2"),
		ASK(NULL, "\xc9", "", "C2A1"),
		ASK(NULL, "\xa7", "@0", "@0", "get pip_mode", "ok 0"),
		ASK(NULL, "\xe3", "", "0"),
		ASK(NULL, "\xd8", "", "0"),
		ASK("set red 200", "\xd7", "", "1"),
		ASK(NULL, "\xce", "", "1", "get red@svideo2", "ok 200"),
		ASK(NULL, "\xcf", "", "1", "get red@svideo2", "ok 236"),
		ASK(NULL, "\xd8", "", "1", "get red", "ok 200"),
	};

	start("sgx-1920");
	PLAY(send_text, steps);
}

TEST(galaxy_dialect)
{
	static const struct step steps[] = {
		ASK(NULL, "\x8a", "F1", "F1", "get sharpness", "ok -15"),
		ASK(NULL, "\x8e", "3", "3"),
		ASK(NULL, "\x99", "0", "0"),
		ASK(NULL, "\xca", "60", "0", "get ladi", "ok 0"),
		ASK(NULL, "\xcb", "1", "41696"),
		ASK(NULL, "\xe6", "118", "118", "get backlight", "ok 49"),
		ASK(NULL, "\xc4", "9A", "0"),
		IGNORED(NULL, "\x81", "m"),
		IGNORED(NULL, "\x98", "H1"),
	};

	start("galaxy-4");
	PLAY(send_text, steps);
}

TEST(sizing_sources_and_standards)
{
	static const struct step both[] = {
		ASK(NULL, "\xad", "FFF", "FFF", "get h_size", "ok 4095"),
		ASK(NULL, "\xb0", "0F1", "0F1"),
		ASK(NULL, "\xb1", "7FF", "7FF", "get h_pan", "ok 2047"),
		ASK(NULL, "\xb2", "800", "800", "get v_pan", "ok -2048"),
		ASK(NULL, "\x8c", "3", "3"),
		ASK("set video_standard 4", "\x9b", "?", "4"),
		ASK("set video_standard 9", "\x9b", "?", "9"),
		IGNORED(NULL, "\x9b", "4"),
		ASK(NULL, "\x9b", "1", "1"),
		ASK(NULL, "\xc6", "1", "1", "get freeze", "ok 1"),
		ASK(NULL, "\xa8", "0010", "0010", "get freeze", "ok 0"),
	};
	static const struct step galaxy[] = {
		ASK(NULL, "\x98", "G1", "G1", "name source", "ok component-hd"),
		ASK(NULL, "\xa7", "G1", "G1"),
		ASK("set video_standard 6", "\x9b", "?", "6"),
	};

	start("sgx-1920");
	PLAY(send_text, both);
	start("galaxy-4");
	PLAY(send_text, both);
	PLAY(send_text, galaxy);
}

/* Sets a value, and then resets it. */
#define RESET(row, other, factory) \
	ASK(NULL, row, other, other), ASK(NULL, row, "r", factory), ASK(NULL, row, "?", factory)

TEST(reset_forms)
{
	static const struct step both[] = {
		RESET("\200A", "01", "0F"), RESET("\200M", "0", "1"), RESET("\x81", "60", "80"),
		RESET("\202A", "60", "80"), RESET("\x83", "60", "80"), RESET("\x84", "60", "79"),
		RESET("\x8a", "01", "00"), RESET("\x8c", "2", "1"), RESET("\x90", "001", "080"),
		RESET("\x91", "001", "080"), RESET("\x92", "0", "1"), RESET("\x93", "05", "0A"),
		RESET("\x95", "8", "0"), RESET("\x98", "F1", "A1"), RESET("\x9b", "2", "0"),
		RESET("\x9d", "2", "0"), RESET("\x9f", "0", "1"), RESET("\2401", "3", "1"),
		RESET("\2402", "3", "2"), RESET("\xa1", "00001", "00000"),
		RESET("\xa2", "60", "80"), RESET("\xa3", "60", "80"), RESET("\xa4", "001", "055"),
		RESET("\xa5", "001", "014"), RESET("\xa6", "01", "00"),
		RESET("\xa8", "0001", "0000"), RESET("\xa9", "0001", "0000"),
		RESET("\xaa", "0001", "0000"), RESET("\xad", "001", "000"),
		RESET("\xb0", "001", "000"), RESET("\xb1", "001", "000"),
		RESET("\xb2", "001", "000"), RESET("\xb3", "0", "2"), RESET("\xb4", "A0", "EC"),
		RESET("\xb5", "A0", "EC"), RESET("\xb6", "A0", "EC"), RESET("\3123", "0", "1"),
		RESET("\3124", "0", "1"), RESET("\3125", "0", "1"), RESET("\xd9", "1", "0"),
		RESET("\xe1", "0", "1"), RESET("\xe2", "1", "0"), RESET("\xe5", "1", "0"),
		RESET("\xe6", "078", "064"), RESET("\xe7", "1", "0"), RESET("\xe8", "01", "80"),
		RESET("\xe9", "01", "80"), RESET("\xea", "01", "80"),
		IGNORED(NULL, "\x85", "r"), IGNORED(NULL, "\xc8", "r"), IGNORED(NULL, "\xef", "r"),
	};
	static const struct step sgx[] = {
		RESET("\x9a", "1", "0"), RESET("\xa7", "F1", "C2"), RESET("\3127", "0", "1"),
		RESET("\xe0", "01", "96"), RESET("\xed", "01", "00"), RESET("\xeeH", "1", "0"),
		RESET("\xeeJ", "1", "0"),
	};
	static const struct step galaxy[] = {
		RESET("\x8e", "1", "0"), RESET("\x99", "0", "1"), RESET("\xa7", "F1", "D1"),
		RESET("\3126", "0", "1"), RESET("\xe0", "01", "6E"),
	};

	start("sgx-1920");
	PLAY(send_text, both);
	PLAY(send_text, sgx);
	start("galaxy-4");
	PLAY(send_text, both);
	PLAY(send_text, galaxy);
}

TEST(g19al_frames)
{
	static const struct step steps[] = {
		{ NULL, "Sf 01 3F\r", "f 01 OK3Fx", "get backlight", "ok 63" },
		{ NULL, "junkSf 1 ff\r", "f 01 OK3Fx" },
		{ NULL, "Sf 01 40\r", "f 01 NGx" },
		{ NULL, "Sl 01 00\r", "l 01 NGx" },
		{ NULL, "Sf 01 3\aF\r", "f 01 NGx" },
		{ NULL, "Sf 02 00\r", "", "get backlight", "ok 63" },
		{ NULL, "Sr 01 01\r", "r 01 OK01x", "name source", "ok composite" },
		{ NULL, "Sk 01 02\r", "k 01 OK02x", "get zoom", "ok 20" },
		{ NULL, "S> 01 00\r", "> 01 OK00x", "name source", "ok vga" },
		{ "style short lower upper-x", "Sj 01 0F\r", "j 1 OKfX" },
		{ "style ng-data lower-ok", "Sj 01 10\r", "j 01 ng10x" },
		{ "style echo crlf own-id", "Sa 00 00\r", "Sa 00 00\r\r\na 01 OK00x\r\n" },
		{ "style standby", "Sf 01 FF\r", "" },
		{ NULL, "Sa 01 FF\r", "a 01 OK00x" },
		{ "model g19al-02 1-99", "Sg 63 07\r", "g 63 OK07x", "get contrast 99", "ok 7" },
		{ NULL, "Sg 62 FF\r", "g 62 OK20x" },
		{ "power off 5", "Sg 00 09\r", "g 00 OK09x", "count writes", "ok 99" },
		{ NULL, "Sg 05 FF\r", "", "get contrast 5", "ok 32" },
		{ "model g19al-02 3,7", "Sg 01 FF\r", "" },
		{ "style all-answer own-id", "Sg 00 01\r", "g 03 OK01xg 07 OK01x" },
	};

	start("g19al-02");
	PLAY(send_text, steps);
}

TEST(g19al_has_its_32_commands)
{
	start("g19al-02");

	for (const char *letter = "abcdefghijkmnpqrstuvwyz@#$%^&*<>"; *letter; letter++) {
		char frame[MAX_FRAME];

		EXPECT_STRNE("ok", command("missing"));
		snprintf(frame, sizeof(frame), "S%c 01 FF\r", *letter);
		send_text(frame);
		snprintf(frame, sizeof(frame), "S%c 01 00\r", *letter);
		EXPECT_STREQ(" 01 OK00x", send_text(frame) + 1);
	}

	EXPECT_STREQ("ok", command("missing"));
}

#define FIRST_DUMP \
	"10 0D 50 6F 77 E5 F2 A0 3A 20 FF FF FF FF FF FF FF FF FF FF 82 FE 80 00 00 DC 83 0C F1"

#define SET(frame, key, value)	{ NULL, "08 22 " frame, "", "get " key, "ok " #value }
#define RUN(frame, key)		{ NULL, frame, "", "count actions " key, "ok 1" }

TEST(po_printed_frames)
{
	static const struct step silent[] = {
		RUN("04 21 00 DB", "key_menu"), RUN("04 21 01 DA", "key_down"),
		RUN("04 21 02 D9", "key_up"), RUN("04 21 03 D8", "key_left"),
		RUN("04 21 04 D7", "key_right"), RUN("04 21 05 D6", "key_source"),
		RUN("04 21 06 D5", "key_power"),
		RUN("08 22 07 00 00 00 00 CF", "auto_adjust"),
		RUN("08 22 08 00 00 00 00 CE", "auto_color"),
		RUN("08 22 11 00 00 00 00 C5", "factory_reset"),
		SET("00 00 00 00 64 72", "backlight", 100),
		SET("00 00 00 00 50 86", "backlight", 80),
		SET("01 00 00 00 64 71", "contrast", 100),
		SET("01 00 00 00 28 AD", "contrast", 40),
		SET("03 00 00 00 07 CC", "sharpness", 7),
		SET("03 00 00 00 08 CB", "sharpness", 8),
		SET("03 00 00 00 00 D3", "sharpness", 0),
		SET("03 00 00 00 04 CF", "sharpness", 4),
		SET("05 00 00 00 00 D1", "source", 1),
		SET("06 00 00 00 00 D0", "source", 0),
		SET("09 00 00 00 64 69", "volume", 100),
		SET("09 00 00 00 32 9B", "volume", 50),
		SET("0A 00 00 00 01 CB", "mute", 1),
		SET("0A 00 00 00 00 CC", "mute", 0),
		SET("0B 00 00 00 64 67", "phase", 100),
		SET("0B 00 00 00 14 B7", "phase", 20),
		SET("04 00 00 00 02 D0", "color_temperature", 2),
		SET("04 00 00 00 03 CF", "color_temperature", 3),
		SET("04 00 00 00 04 CE", "color_temperature", 4),
		SET("04 00 00 00 05 CD", "color_temperature", 5),
		SET("04 00 00 00 06 CC", "color_temperature", 6),
		SET("04 00 00 00 07 CB", "color_temperature", 7),
		SET("0E 00 00 00 32 96", "red", 50),
		SET("0F 00 00 00 14 B3", "green", 20),
		SET("10 00 00 00 50 76", "blue", 80),
		SET("13 00 00 00 02 C1", "color_space", 2),
		SET("12 00 00 00 00 C4", "color_space", 0),
		SET("FD 00 00 00 00 D9", "power", 1),
		SET("FE 00 00 00 00 D8", "power", 0),
	};
	static const char *const gets[][2] = {
		{ "04 21 07 D4", "Input : 0" }, { "04 21 08 D3", "Brightness : 80" },
		{ "04 21 09 D2", "Contrast : 40" }, { "04 21 0A D1", "Sharpness : 4" },
		{ "04 21 0B D0", "Color Temp : 1" }, { "04 21 0C CF", "Red : 50" },
		{ "04 21 0D CE", "Green : 20" }, { "04 21 0E CD", "Blue : 80" },
		{ "04 21 0F CC", "Volume : 50" }, { "04 21 10 CB", "Phase : 20" },
		{ "04 21 11 CA", "Clock : 50" }, { "04 21 12 C9", "H Position : 50" },
		{ "04 21 13 C8", "V Position : 50" }, { "04 21 14 C7", "Mute : 0" },
		{ "04 21 15 C6", "Color Space : 0" },
	};

	start("po-series");
	PLAY(send_hex, silent);

	for (size_t i = 0; i < ARRAY_SIZE(gets); i++) {
		char expected[MAX_FRAME];

		snprintf(expected, sizeof(expected), "\r%s\r\n", gets[i][1]);
		send_hex(gets[i][0]);
		EXPECT_STREQ(expected, heard);
	}

	EXPECT_STREQ("ok power:query", command("missing"));
	EXPECT_STREQ(FIRST_DUMP, send_hex("04 21 16 C5"));
	EXPECT_STREQ("ok", command("missing"));
}

TEST(po_damage_and_styles)
{
	static const struct step steps[] = {
		{ NULL, "08 22 01 00 00 00 64 70", "", "get contrast", "ok 50" },
		{ NULL, "08 22 01 00 00 00 65 70", "", "count refused", "ok 1" },
		{ NULL, "08 22 01 04 21 00 DB 00", "", "count actions key_menu", "ok 1" },
		{ "style no-terminator", "04 21 0C CF", "0D 52 65 64 20 3A 20 35 30" },
		{ "style no-terminator bit7", "04 21 0C CF", "8D D2 65 E4 A0 3A A0 B5 30" },
		{ "style power-only", "04 21 0C CF", "" },
		{ "style silent", "04 21 16 C5", "" },
	};

	start("po-series");
	PLAY(send_hex, steps);
}

TEST(silent_standby_obeys_on_and_answers_nothing)
{
	static const struct step opcode[] = {
		{ "style silent-standby", "C8 30", "", "get power", "ok 0" },
		{ NULL, "C8 3F", "" },
		{ "set backlight 9", "E0 31 30", "", "get backlight", "ok 9" },
		{ NULL, "C8 31", "", "get power", "ok 1" },
		{ NULL, "C8 3F", "C8 3F 31" },
	};
	static const struct step set_id[] = {
		{ "model g19al-02 1,2", "Sf 01 09\r", "f 01 OK09x" },
		{ "style silent-standby own-id", "Sa 01 00\r", "", "get power 1", "ok 0" },
		{ NULL, "Sa 01 FF\r", "" },
		{ NULL, "Sf 00 10\r", "f 02 OK10x", "get backlight 1", "ok 9" },
		{ NULL, "Sa 01 01\r", "", "get power 1", "ok 1" },
		{ NULL, "Sa 01 FF\r", "a 01 OK01x" },
	};
	static const struct step checksum[] = {
		{ "style silent-standby", "08 22 FE 00 00 00 00 D8", "", "get power", "ok 0" },
		{ NULL, "04 21 16 C5", "" },
		{ NULL, "08 22 01 00 00 00 64 71", "", "get contrast", "ok 50" },
		{ NULL, "08 22 FD 00 00 00 00 D9", "", "get power", "ok 1" },
		{ NULL, "04 21 16 C5", FIRST_DUMP },
	};

	start("sgx-1920");
	PLAY(send_hex, opcode);
	start("galaxy-4");
	PLAY(send_hex, opcode);
	start("g19al-02");
	PLAY(send_text, set_id);
	start("po-series");
	PLAY(send_hex, checksum);
}

TEST_HARNESS_MAIN
