// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated LG displays. The first tests hold replies that owners of real displays
 * published, and each names its source. The rest check the simulator's own rules.
 */
#include "../simulator.h"

#define ON_BOTH(steps) \
	do { \
		start("lg-signage"); \
		PLAY(send_text, steps); \
		start("lg-tv"); \
		PLAY(send_text, steps); \
	} while (0)

/* 55VX1D-B: JLDFACE/Symcon-LG, tests/lgdisplay_test.php at 2af4d19. The serial is replaced. */
TEST(recorded_on_a_55vx1d)
{
	static const struct step steps[] = {
		{ "style pc-codes no-speakers", "ka 01 ff\r", "a 01 OK01x" },
		{ NULL, "xb 01 ff\r", "b 01 OKa0x" },
		{ NULL, "kd 01 ff\r", "d 01 OK00x" },
		{ "set backlight 85", "mg 01 ff\r", "g 01 OK55x" },
		{ NULL, "kf 01 ff\r", "f 01 NGffx" },
		{ NULL, "ke 01 ff\r", "e 01 NGffx" },
		{ NULL, "dn 01 ff\r", "n 01 OK25x" },
		{ NULL, "sv 01 02 ff\r", "v 01 OK0201x" },
		{ NULL, "fy 01 ff\r", "y 01 OK901KABC1D234x" },
		{ "set firmware 033070", "fz 01 ff\r", "z 01 OK033070x", "count forbidden", "ok 0" },
		{ NULL, "dz 01 ff\r", "z 01 OK000202x" },
		{ NULL, "di 01 ff\r", "i 01 NGffx" },
	};

	start("lg-signage");
	PLAY(send_text, steps);
}

/*
 * 75UH5F-HJ: mvs90/lg_rs232_ip, docs/devices/LG-UH5F-H.md at a028dca and its other pages.
 * After the first three, the source gives only the data, and the frame is ours.
 */
TEST(recorded_on_a_75uh5f)
{
	static const struct step steps[] = {
		{ NULL, "fv 01 ff\r", "v 01 OK3735554835462d484ax" },
		{ NULL, "fz 01 ff\r", "z 01 OK041350x" },
		{ NULL, "dx 01 ff\r", "x 01 OK01x" },
		{ NULL, "ka 01 ff\r", "a 01 OK01x" },
		{ NULL, "xb 01 ff\r", "b 01 OK90x" },
		{ "set temperature 32", "dn 01 ff\r", "n 01 OK20x" },
		{ NULL, "dl 01 ff\r", "l 01 OK1c2ax" },
		{ "set no_signal_off 1", "fg 01 ff\r", "g 01 OK01x" },
		{ NULL, "fj 01 ff\r", "j 01 OK00x" },
		{ NULL, "fw 01 ff\r", "w 01 OK01x" },
		{ "set energy_saving 1", "jq 01 ff\r", "q 01 OK01x" },
		{ "set backlight 75", "mg 01 ff\r", "g 01 OK4bx" },
		{ NULL, "kh 01 ff\r", "h 01 OK32x" },
		{ NULL, "kd 01 ff\r", "d 01 OK00x" },
		{ NULL, "sv 01 02 ff\r", "v 01 OK0201x" },
		{ NULL, "sv 01 03 ff\r", "v 01 OK0300x" },
		{ "set standby_mode 5", "sn 01 0c ff\r", "n 01 OK0c05x" },
		{ "style silent-unknown", "sn 01 c4 ff\r", "" },
	};

	start("lg-signage");
	PLAY(send_text, steps);
}

/* PepperDash/epi-lg-display at d98c255: LgResponseParserTests and Um5kSeriesInputCodesTests. */
TEST(recorded_by_pepperdash)
{
	static const struct step steps[] = {
		{ "style hdmi3-a6 pc-codes", "xb 01 92\r", "b 01 NG92x" },
		{ "set source hdmi3", "xb 01 FF\r", "b 01 OKa6x" },
		{ "style chatter", "ka 01 00\r", "mc 01 ea\nmc 01 ea\nmc 01 ea\na 01 OK00x" },
		{ "set power 1", "xb 01 91\r", "\xf9\xfdmc 01 ea\r\nb 01 OK91x" },
	};

	start("lg-signage");
	PLAY(send_text, steps);
}

TEST(recorded_on_tvs)
{
	static const struct step steps[] = {
		/* OLED55CX: the blog post "I Am Number 6". */
		{ NULL, "ke 01 FF\r", "e 01 OK01x" },
		/* russdill/smart-cec, cec_tv.c at 56052ab. */
		{ NULL, "km 01 ff\r", "m 01 OK00x" },
		/* NorthernMan54/homebridge-lg-rs232-tv at 56505a2, which gives no request. */
		{ "set power 0", "xb 00 ff\r", "b 00 NGffx" },
	};

	start("lg-tv");
	PLAY(send_text, steps);
}

/* From a control script whose author is not on record. It gives no request. */
TEST(recorded_in_a_script)
{
	start("lg-signage");
	command("set temperature 34");
	EXPECT_STREQ("n 01 OK22x", send_text("dn 01 ff\r"));
}

TEST(each_setting_has_its_command_and_its_top)
{
	static const struct {
		const char *command, *key;
		int top;
	} rows[] = {
		{ "mg", "backlight", 100 }, { "kh", "brightness", 100 }, { "kg", "contrast", 100 },
		{ "ki", "saturation", 100 }, { "kj", "hue", 100 }, { "kk", "sharpness", 50 },
		{ "xu", "color_temperature", 0xd2 }, { "kf", "volume", 100 }, { "ke", "mute", 1 },
		{ "kt", "balance", 100 }, { "kc", "scaling", 0x1f }, { "jq", "energy_saving", 5 },
		{ "kl", "osd_on", 1 }, { "km", "key_lock", 1 }, { "dx", "picture_mode", 0x12 },
	};

	start("lg-signage");
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		char line[MAX_FRAME], reply[MAX_FRAME];

		for (int over = 0; over <= 1; over++) {
			snprintf(line, sizeof(line), "%s 01 %02X\r", rows[i].command,
				 rows[i].top + over);
			snprintf(reply, sizeof(reply), "%c 01 %s%02xx", rows[i].command[1],
				 over ? "NG" : "OK", rows[i].top + over);
			EXPECT_STREQ(reply, send_text(line));
		}
		snprintf(line, sizeof(line), "get %s", rows[i].key);
		EXPECT_EQ(rows[i].top, number(line));
	}
}

TEST(state_decides_what_gets_ng)
{
	static const struct step steps[] = {
		{ NULL, "ka 01 01\r", "a 01 NG01x", "count refused power", "ok 1" },
		{ NULL, "kd 01 01\r", "d 01 OK01x", "get backlight_on", "ok 0" },
		{ NULL, "jq 01 03\r", "q 01 OK03x" },
		{ NULL, "mg 01 ff\r", "g 01 NGffx" },
		{ "set energy_saving 4", "mg 01 10\r", "g 01 NG10x", "get backlight", "ok 80" },
		{ "set energy_saving 2", "mg 01 10\r", "g 01 OK10x" },
		{ NULL, "ju 01 01\r", "u 01 OK01x", "count actions auto_adjust", "ok 1" },
		{ NULL, "ju 01 ff\r", "u 01 NGffx" },
		{ NULL, "ka 01 00\r", "a 01 OK00x" },
		{ NULL, "kg 01 10\r", "g 01 NG10x", "get contrast", "ok 70" },
		{ NULL, "ka 01 ff\r", "a 01 OK00x" },
		{ "style standby", "kg 01 ff\r", "" },
		{ NULL, "ka 01 01\r", "a 01 OK01x" },
		{ "style silent-standby", "ka 01 00\r", "" },
		{ NULL, "ka 01 01\r", "", "get power", "ok 1" },
	};

	ON_BOTH(steps);
}

TEST(picture_modes_keep_their_backlight)
{
	static const struct step steps[] = {
		{ NULL, "mg 01 4b\r", "g 01 OK4bx" },
		{ "set picture_mode 0", "mg 01 ff\r", "g 01 OK50x" },
		{ NULL, "mg 01 64\r", "g 01 OK64x" },
		{ "set picture_mode 1", "mg 01 ff\r", "g 01 OK4bx", "held backlight 100 0", "ok 1" },
	};

	ON_BOTH(steps);
}

TEST(tvs_differ)
{
	static const struct step steps[] = {
		{ NULL, "dx 01 ff\r", "x 01 NGffx" },
		{ NULL, "sv 01 02 ff\r", "v 01 NG02ffx" },
		{ NULL, "xu 01 00\r", "u 01 OK00x" },
		{ NULL, "xb 01 c0\r", "b 01 NGc0x" },
		{ "set source hdmi4", "xb 01 ff\r", "b 01 OK93x" },
		{ NULL, "kd 01 10\r", "d 01 OK10x" },
		{ "style silent-unknown", "fy 01 ff\r", "", "count forbidden", "ok 0" },
		{ "model lg-tv 1,99", "mg 00 05\r", "g 00 OK05x", "get backlight 99", "ok 5" },
	};

	start("lg-tv");
	PLAY(send_text, steps);
	EXPECT_STRNE("ok", command("model lg-tv 100"));
}

TEST(signage_ids_and_sources)
{
	static const struct step steps[] = {
		{ "model lg-signage 1-1000", "mg 3E8 07\r", "g 3e8 OK07x", "get backlight 1000",
		  "ok 7" },
		{ NULL, "mg 000a ff\r", "g 0a OK50x" },
		{ NULL, "mg 1 ff\r", "g 01 OK50x" },
		{ NULL, "mg 00001 ff\r", "" },
		{ "clear", "mg 00 09\r", "", "count writes", "ok 1000" },
		{ "model lg-signage 3,259", "mg 01 ff\r", "" },
		{ "style all-answer own-id", "mg 00 01\r", "g 03 OK01xg 103 OK01x" },
		{ "model lg-signage", "xb 01 d0\r", "b 01 OKd0x", "name source", "ok displayport" },
		{ NULL, "xb 01 96\r", "b 01 NG96x" },
		{ NULL, "xb 01 92\r", "b 01 OK92x" },
		{ "style pc-codes", "xb 01 ff\r", "b 01 OKa6x" },
		{ "style hdmi3-a6", "xb 01 ff\r", "b 01 OK96x", "held source hdmi3 0", "ok 1" },
		{ NULL, "sn 01 0c 05\r", "n 01 OK0c05x", "get standby_mode", "ok 5" },
		{ "signal none", "sv 01 02 ff\r", "v 01 OK0200x" },
		{ "set backlight_on 0", "sv 01 03 ff\r", "v 01 OK0301x" },
		{ NULL, "dn 01 05\r", "n 01 NG05x", "get temperature", "ok 37" },
	};

	start("lg-signage");
	PLAY(send_text, steps);
	EXPECT_STRNE("ok", command("model lg-signage 1001"));
}

TEST(signage_has_a_wall)
{
	static const struct step steps[] = {
		{ NULL, "di 01 01\r", "i 01 NG01x" },
		{ NULL, "dd 01 32\r", "d 01 OK32x", "get wall_columns", "ok 3" },
		{ NULL, "dz 01 ff\r", "z 01 OK010302x", "get wall_rows", "ok 2" },
		{ "style rows-swapped", "dz 01 ff\r", "z 01 OK010203x" },
		{ "style default", "di 01 07\r", "i 01 NG07x" },
		{ NULL, "di 01 06\r", "i 01 OK06x", "get wall_position", "ok 6" },
		{ "set wall_rows 1", "di 01 ff\r", "i 01 OK01x", "get wall_size", "ok 49" },
		{ NULL, "dd 01 20\r", "d 01 NG20x" },
		{ NULL, "dd 01 11\r", "d 01 OK11x", "get wall_enable", "ok 0" },
		{ NULL, "dz 01 ff\r", "z 01 OK000301x", "count forbidden", "ok 0" },
		{ NULL, "dd 01 ff\r", "d 01 OKffx", "count forbidden", "ok 1" },
		{ NULL, "dz 01 ff\r", "z 01 OK010f0fx" },
	};

	start("lg-signage");
	PLAY(send_text, steps);
}

TEST(signage_has_a_fan_and_switches_itself_off)
{
	static const struct step steps[] = {
		{ NULL, "dw 01 ff\r", "w 01 OK01x" },
		{ "set fault_fan 1", "dw 01 ff\r", "w 01 OK00x" },
		{ "set fault_fan 2", "dw 01 ff\r", "w 01 OK02x" },
		{ NULL, "fg 01 01\r", "g 01 OK01x", "get no_signal_off", "ok 1" },
		{ NULL, "mn 01 01\r", "n 01 OK01x", "get no_remote_off", "ok 1" },
		{ NULL, "fj 01 03\r", "j 01 NG03x", "count forbidden", "ok 0" },
	};

	start("lg-signage");
	PLAY(send_text, steps);
}

TEST(old_sets_have_kb_and_new_ones_an_unlisted_input)
{
	static const struct step steps[] = {
		{ NULL, "kb 01 ff\r", "b 01 NGffx", "count forbidden", "ok 0" },
		{ "style kb-only", "xb 01 ff\r", "b 01 NGffx", "style", "ok kb-only" },
		{ NULL, "kb 01 ff\r", "b 01 OK08x" },
		{ NULL, "kb 01 07\r", "b 01 OK07x", "name source", "ok vga" },
		{ NULL, "kb 01 09\r", "b 01 OK09x", "count writes source", "ok 2" },
		{ "style default", "xb 01 ff\r", "b 01 OK90x" },
		{ NULL, "xb 01 b5\r", "b 01 NGb5x" },
		{ "style unlisted-input", "xb 01 b5\r", "b 01 OKb5x", "name source", "ok unlisted" },
		{ "style default", "xb 01 ff\r", "b 01 OK90x" },
	};

	ON_BOTH(steps);
	EXPECT_EQ(NULL, strstr(command("styles"), "kb-only"));
	EXPECT_NE(NULL, strstr(command("styles special"), "kb-only"));
}

TEST(forbidden_requests_are_counted)
{
	static const struct step steps[] = {
		{ NULL, "Sa 01 FF\r", "", "count requests", "ok 0" },
		{ NULL, "S@ 01 FF\rSka 01 ff\r", "" },
		{ NULL, "\xc8?\x04\x21junkka 01 ff\r", "a 01 OK01x" },
		{ NULL, "zz 01 f?\r", "z 01 NG00x", "count forbidden", "ok 0" },
		{ NULL, "mc 01 ff\r", "c 01 NGffx", "count forbidden", "ok 1" },
		{ NULL, "dd 02 ff\r", "", "count forbidden", "ok 2" },
		{ NULL, "sn 01 0b ff\r", "n 01 NG0bffx", "count forbidden", "ok 3" },
		{ NULL, "ma 01 00 09 10\r", "a 01 NG000910x", "count forbidden", "ok 4" },
		{ NULL, "jq 01 05\r", "q 01 OK05x", "count forbidden", "ok 5" },
		{ "clear", "jq 01 00\r", "q 01 OK00x", "count forbidden", "ok 0" },
	};

	ON_BOTH(steps);
}

TEST(styles_of_replies)
{
	static const struct step both[] = {
		{ "style doubled", "ka 01 ff\r", "a 01 OK01xa 01 OK01x" },
		{ "style long-id", "ka 01 ff\r", "a 0001 OK01x" },
		{ "style short lower-ok upper-x", "kk 01 0A\r", "k 1 okaX" },
		{ "style echo crlf", "ka 01 ff\r", "ka 01 ff\r\r\na 01 OK01x\r\n" },
		{ "style no-speakers silent-unknown", "kt 01 10\r", "t 01 NG10x" },
		{ "lack hue", "kj 01 ff\r", "" },
		{ "style warm-up", "ka 01 00\rka 01 01\rka 01 ff\r", "a 01 OK00xa 01 OK01x" },
	};
	static const struct step signage[] = {
		{ "style x-in-text", "fy 01 ff\r", "y 01 OKx01KXBC1x23Xx",
		  "get serial", "ok x01KXBC1x23X" },
		{ "style short", "fy 01 ff\r", "y 1 OK901KABC1D234x" },
		{ NULL, "sv 01 02 ff\r", "v 1 OK0201x" },
	};

	ON_BOTH(both);
	start("lg-signage");
	PLAY(send_text, signage);
}

TEST(quirks_and_faults)
{
	static const struct step steps[] = {
		{ "lack hue", "kj 01 ff\r", "j 01 NGffx" },
		{ "refuse contrast", "kg 01 10\r", "g 01 NG10x" },
		{ "clamp backlight 9", "mg 01 64\r", "g 01 OK09x" },
		{ "force backlight 200", "mg 01 ff\r", "g 01 OKc8x" },
		{ "force backlight_on 0", "kd 01 ff\r", "d 01 OK01x" },
		{ "fault lose 1 write:volume", "kf 01 05\r", "", "get volume", "ok 5" },
		{ "fault cut 0", "ka 01 ff\r", "a 01 " },
	};
	char digest[MAX_LINE];

	ON_BOTH(steps);
	EXPECT_STREQ("ok lg-tv: on, source hdmi, backlight 9/100, brightness 50/100, "
		     "contrast 70/100, volume 5/100, sound on", command("show"));

	/* The level of a mode that is not selected counts too. */
	snprintf(digest, sizeof(digest), "%s", command("digest"));
	command("set picture_mode 2");
	command("set backlight 1");
	command("set picture_mode 1");
	EXPECT_STRNE(digest, command("digest"));
}

static const char *record(const char *request, const char *reply)
{
	char line[MAX_LINE];
	int len = sprintf(line, "replay >");

	for (; *request; request++)
		len += sprintf(line + len, " %02X", (u8)*request);
	len += sprintf(line + len, " <");
	for (; *reply; reply++)
		len += sprintf(line + len, " %02X", (u8)*reply);

	return command(line);
}

TEST(reports_are_played_back)
{
	static const struct step steps[] = {
		{ NULL, "mg 01 ff\r", "g 001 OK55x", "get backlight", "ok 85" },
		{ NULL, "mg 01 0a\r", "g 01 OK0ax" },
		{ NULL, "mg 01 ff\r", "g 001 OK0ax" },
		{ NULL, "kd 01 ff\r", "d 01 OK01x", "get backlight_on", "ok 0" },
		{ "set backlight_on 1", "kd 01 ff\r", "d 01 OK00x" },
		{ NULL, "dl 01 ff\r", "l 01 OK0100x", "get runtime", "ok 256" },
		{ NULL, "sn 01 0c ff\r", "n 01 OK0c05x", "get standby_mode", "ok 5" },
		{ "set standby_mode 2", "sn 01 0c ff\r", "n 01 OK0c02x" },
		{ NULL, "fy 01 ff\r", "y 01 OK12xYZx" },
		{ NULL, "sv 01 02 ff\r", "v 01 OK" },
	};

	start("lg-signage");
	EXPECT_STREQ("ok", record("mg 01 ff\r", "g 001 OK55x"));
	record("kd 01 ff\r", "d 01 OK01x");
	record("dl 01 ff\r", "l 01 OK0100x");
	record("sn 01 0c ff\r", "n 01 OK0c05x");
	record("fy 01 ff\r", "y 01 OK12xYZx");
	record("sv 01 02 ff\r", "v 01 OK");
	PLAY(send_text, steps);
}

/*
 * Replies that the model does not give by itself. Several have the letter of a command that it
 * has, and none may be taken for a setting. Where the source gives no request, it is ours.
 */
TEST(other_recorded_replies_are_played_back)
{
	static const char *const exchanges[][2] = {
		/* 75UH5F-HJ: mvs90/lg_rs232_ip, as above. */
		{ "tr 01 ff\r", "r 01 OK02x" }, { "dy 01 ff\r", "y 01 OK01x" },
		{ "fi 01 ff\r", "i 01 OK02x" }, { "mi 01 ff\r", "i 01 OK00x" },
		{ "sn 01 0b ff\r", "n 01 OK0b00x" }, { "sn 01 a9 ff\r", "n 01 OKa900x" },
		/* 42LE8500: post 1069671 of the Remote Central forums. */
		{ "ab 1 FF\r", "b 00 OKe61ex" },
		/* 42PX-D: discussion 1206 of the AMX forums. */
		{ "ka 1 1\r", "\xf8\x80" }, { "ka 1 0\r", "\x80" },
		/* NorthernMan54/homebridge-lg-rs232-tv at 56505a2. */
		{ "ma 00 ff\r", "a 00 OK080009000102x" }, { "ma 00 ff\r", "a 00 OK1f0011000102x" },
		{ "ma 00 ff\r", "a 00 OK1f0011000202x" },
		/* russdill/smart-cec, and the control script: both in standby. */
		{ "km 01 ff\r", "m 01 NGx" }, { "dn 01 ff\r", "n 01 NG00x" },
	};
	char digest[MAX_LINE];

	for (size_t i = 0; i < ARRAY_SIZE(exchanges); i++) {
		start("lg-signage");
		snprintf(digest, sizeof(digest), "%s", command("digest"));
		EXPECT_STREQ("ok", record(exchanges[i][0], exchanges[i][1]));
		EXPECT_STREQ(digest, command("digest"));
		EXPECT_STREQ(exchanges[i][1], send_text(exchanges[i][0]));
	}
}

TEST(standby_closes_the_port_of_signage)
{
	static const struct step steps[] = {
		{ "style own-port", "ka 01 00\r", "a 01 OK00x" },
		{ "set standby_mode 2", "ka 01 01\r", "", "get power", "ok 0" },
		{ "set standby_mode 5", "ka 01 01\r", "a 01 OK01x" },
	};

	start("lg-signage");
	PLAY(send_text, steps);
}

TEST_HARNESS_MAIN
