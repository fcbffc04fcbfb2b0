// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated Samsung displays. The first tests hold replies that owners of real displays
 * published, and each names its source; the requests are ours. The rest check the simulator's
 * own rules.
 */
#include "../simulator.h"

#define READ_POWER	"AA 11 00 00 11"
#define IS_ON		"AA FF 00 03 41 11 01 55"
#define ZEROS_8		"00 00 00 00 00 00 00 00 "

/* To ID 0: "58 0F" is the command and its data. The answer is "41 58 0F", without its frame. */
static const char *send_data(const char *hex)
{
	static char answer[MAX_LINE];
	char frame[MAX_LINE];
	unsigned int sum = strlen(hex) / 3;

	for (char *end = (char *)hex; *end;)
		sum += strtoul(end, &end, 16);
	sprintf(frame, "AA %.2s 00 %02zX%s %02X", hex, strlen(hex) / 3, hex + 2, sum & 0xff);
	strcpy(answer, send_hex(frame));
	if (!heard_len)
		return "";

	sum = 0;
	for (size_t i = 1; i < heard_len - 1; i++)
		sum += heard[i];
	if ((u8)sum != (u8)heard[heard_len - 1] || (size_t)heard[3] + 5 != heard_len)
		return "a damaged frame";

	answer[strlen(answer) - 3] = '\0';

	return answer + strlen("AA FF 00 03 ");
}

#define ON_SAMSUNG(send, steps) \
	do { \
		start("samsung-mdc"); \
		PLAY(send, steps); \
	} while (0)

/* In the issues of vgavro/samsung-mdc: Anti-T97's QM55B-T in number 15, and helge000 in number 2. */
TEST(recorded_by_users_of_samsung_mdc)
{
	static const struct step steps[] = {
		{ "set runtime 1670", "AA 83 00 00 83", "AA FF 00 05 41 83 00 06 86 54" },
		{ NULL, "AA 84 00 00 84", "AA FF 00 03 41 84 00 C7" },
		{ NULL, "AA 84 00 01 01 86", "AA FF 00 03 41 84 01 C8" },
		{ "set wall_layout 0x2203", "AA 89 00 00 89", "AA FF 00 04 41 89 22 03 F2" },
		{ NULL, "AA 89 00 23 " ZEROS_8 ZEROS_8 ZEROS_8 ZEROS_8 "00 00 04 B0",
		  "AA FF 00 04 41 89 00 00 CD", "get wall_enable", "ok 0" },
	};

	ON_SAMSUNG(send_hex, steps);
}

/* museumsvictoria/nodel-recipes at 1acf3c8, "Samsung display/script.py". */
TEST(recorded_by_museums_victoria)
{
	static const struct step steps[] = {
		{ "set volume 0", "AA 36 00 00 36", "AA FF 00 03 41 36 01 7A" },
		{ "set source vga", "", "" },
		{ "set scaling pc-16:9", "AA 00 00 00 00", "AA FF 00 09 41 00 01 00 00 14 10 00 00 6E" },
		{ NULL, "AA 11 00 01 00 12", "AA FF 00 03 41 11 00 54" },
		{ "model samsung-mdc 1,2", "AA C6 02 02 81 01 4C", "AA FF 02 04 41 C6 81 01 8E" },
		{ "set temperature 54", "AA 0D 01 00 0E", "AA FF 01 08 41 0D 00 00 02 00 36 00 8E" },
	};

	ON_SAMSUNG(send_hex, steps);
}

/* magik1969, in peternewman/samsung-lfd at 3e970bb. */
TEST(recorded_by_magik1969)
{
	static const struct step steps[] = {
		{ "model samsung-mdc 3", "AA 11 03 01 01 16", "AA FF 03 03 41 11 01 58" },
		{ "style chatter pc-codes", "AA 00 03 00 03",
		  "00 AA FF 03 09 41 00 01 14 00 22 01 00 00 84" },
	};

	ON_SAMSUNG(send_hex, steps);
}

TEST(frames_are_cut_by_length)
{
	static const struct step steps[] = {
		{ NULL, "AA 58 00 01 51 AA " READ_POWER, "AA FF 00 03 41 58 51 EC " IS_ON },
		{ NULL, "AA 58 00 01 0F 68", "AA FF 00 03 41 58 0F AA" },
		{ NULL, "AA 58 00 01 10 68", "", "get backlight", "ok 15" },
		{ NULL, "AA 58 00 01 68 " READ_POWER, IS_ON },
		{ NULL, "AA AA 11 00 FF " READ_POWER, IS_ON },
		{ "style nak-bad-sum", "AA 58 00 00 59", "AA FF 00 03 4E 58 01 A9" },
		{ NULL, "AA 8A 00 00 8A", "AA FF 00 09 41 8A 51 4D 35 35 42 2D 54 9E" },
		{ NULL, "AA 58 00 20 00", "" },
	};

	ON_SAMSUNG(send_hex, steps);
	pass_ms(500);
	EXPECT_STREQ(IS_ON, send_hex(READ_POWER));
}

TEST(ids)
{
	static const struct step steps[] = {
		{ NULL, "AA 11 01 00 12", "" },
		{ NULL, "AA 11 FF 00 10", "" },
		{ "style id-ff", READ_POWER, "" },
		{ NULL, "AA 11 FF 00 10", "AA FF FF 03 41 11 01 54" },
		{ "style id-ff own-id", "AA 11 FF 00 10", IS_ON },
		{ "model samsung-mdc 0,253", "AA 11 FE 01 00 10", "", "count writes", "ok 2" },
		{ "set power 1 0", READ_POWER, IS_ON, "get power 253", "ok 0" },
	};

	ON_SAMSUNG(send_hex, steps);
	EXPECT_STRNE("ok", command("model samsung-mdc 254"));
	EXPECT_STRNE("ok", command("model nec-multisync 0"));
}

TEST(settings_and_their_styles)
{
	static const struct step steps[] = {
		{ NULL, "F9 01", "41 F9 01", "get backlight_on", "ok 0" },
		{ NULL, "36 00", "41 36 00", "get remote_lock", "ok 1" },
		{ NULL, "28 33", "4E 28 01" },
		{ "style unchanged", "28 33", "41 28 32", "count refused hue", "ok 2" },
		{ "clamp backlight 9", "58 64", "41 58 09" },
		{ "set serial AB", "0B", "41 0B 41 42 " ZEROS_8 "00 00 00 00 00 00 00 00" },
		{ "style old-model", "83", "41 83 A8 FC" },
		{ "style pc-codes", "14 18", "41 14 1F", "name source", "ok dvi" },
		{ "style few-inputs input-controls", "14", "41 14 21" },
		{ NULL, "14 25", "4E 14 01" },
		{ "set source player", "24", "4E 24 01", "get source", "ok 96" },
		{ "set fault_fan 2", "0D", "41 0D 00 00 02 02 25 02" },
		{ "set source hdmi", "92 01", "41 92 01" },
		{ "signal none", "0D", "41 0D 00 00 02 01 25 02" },
		{ "style saving-blocks no-speakers", "58 05", "4E 58 01" },
		{ NULL, "00", "41 00 01 FF FF 21 01 00 00" },
		{ "force source 0x77", "00", "41 00 01 FF FF 77 01 00 00", "count forbidden", "ok 0" },
	};

	ON_SAMSUNG(send_data, steps);
}

TEST(the_wall)
{
	static const struct step steps[] = {
		{ NULL, "89 23 04", "4E 89 01" },
		{ "set wall_enable 1", "89 23 04", "41 89 23 04", "get wall_columns", "ok 3" },
		{ NULL, "89 23 07", "4E 89 01", "get wall_position", "ok 4" },
		{ NULL, "15", "4E 15 01" },
		{ "style rows-swapped wall-stays-lit", "89", "41 89 32 04", "get wall_rows", "ok 2" },
		{ NULL, "F9 01", "4E F9 01" },
		{ "style default", "89 00 00", "41 89 00 00", "get wall_enable", "ok 0" },
		{ "set wall_enable 1", "89", "41 89 23 04" },
	};

	ON_SAMSUNG(send_data, steps);
}

TEST(standby_data_is_false)
{
	static const struct step steps[] = {
		{ "set power 0", "00", "41 00 00 14 01 21 01 00 00", "get mute", "ok 0" },
		{ NULL, "58", "4E 58 01" },
		{ NULL, "5D 01", "41 5D 01" },
		{ "style standby-values", "13", "41 13 01" },
		{ NULL, "0D", "41 0D 01 00 02 01 25 01" },
		{ NULL, "0E", "4E 0E 01" },
		{ NULL, "58 01", "4E 58 01" },
	};

	ON_SAMSUNG(send_data, steps);
}

TEST(starting_takes_30_s)
{
	static const struct step steps[] = {
		{ "set power 0", "11", "41 11 00" },
		{ "style warm-up busy-replies", "11 01", "41 11 01" },
		{ NULL, "11", "4E 11 01" },
		{ NULL, "11", "a damaged frame" },
		{ "style warm-up", "11", "" },
	};

	ON_SAMSUNG(send_data, steps);
	pass_ms(29900);
	EXPECT_STREQ("", send_data("11"));
	pass_ms(100);
	EXPECT_STREQ("41 11 01", send_data("11"));

	command("style slow-off clogs");
	EXPECT_STREQ("41 11 00", send_data("11 00"));
	EXPECT_STREQ("", send_data("11"));
	pass_ms(39000);
	EXPECT_STREQ("", send_data("11"));
	pass_ms(1000);
	EXPECT_STREQ("41 11 00", send_data("11"));
}

TEST(its_own_port)
{
	start("samsung-mdc");
	command("style own-port");
	sim_connect(&sim, true);
	send_data("11 00");
	pass_ms(59000);
	EXPECT_FALSE(sim_hangs_up(&sim));
	pass_ms(1000);
	EXPECT_TRUE(sim_hangs_up(&sim));
	EXPECT_STREQ("", send_data("11 01"));

	command("set network_standby 1");
	EXPECT_FALSE(sim_hangs_up(&sim));
	EXPECT_STREQ("41 11 01", send_data("11 01"));
	EXPECT_TRUE(sim_hangs_up(&sim));

	command("style tls idle-close");
	forget();
	sim_connect(&sim, true);
	settle();
	EXPECT_STREQ("MDCSTART<<TLS>>", heard);
	EXPECT_STREQ("", send_data("11"));
	EXPECT_FALSE(sim_hangs_up(&sim));
	pass_ms(IDLE_CLOSE_MS);
	EXPECT_TRUE(sim_hangs_up(&sim));

	sim_connect(&sim, false);
	send_hex(READ_POWER);
	EXPECT_STREQ("MDCSTART<<TLS>>", heard);
}

TEST(forbidden_requests_are_counted)
{
	static const struct step steps[] = {
		{ NULL, "67", "4E 67 01", "count forbidden", "ok 0" },
		{ NULL, "67 41", "4E 67 01", "count forbidden", "ok 1" },
		{ NULL, "14 22", "4E 14 01", "count forbidden", "ok 2" },
		{ NULL, "92 04", "41 92 04", "count forbidden", "ok 3" },
		{ NULL, "11 02", "41 11 02", "count forbidden", "ok 4" },
		{ NULL, "12 01 02", "41 12 01", "count forbidden", "ok 5" },
		{ NULL, "1D 01", "41 1D 01", "count forbidden", "ok 6" },
		{ NULL, "11", "" },
	};

	ON_SAMSUNG(send_data, steps);
}

/* The sanitizers do most of the checking here. */
TEST(survives_random_requests)
{
	unsigned int seed = 1;

	start("samsung-mdc");
	for (int n = 0; n < 20000; n++) {
		const int pick = rand_r(&seed);
		const u8 noise[] = { 0xaa, pick, pick >> 8, pick >> 16 };
		char hex[MAX_FRAME];

		sprintf(hex, "%02X %02X %02X", pick & 0xff, pick >> 8 & (n % 2 ? 0xff : 1), n % 7);
		hex[2 + 3 * (n % 3)] = '\0';
		ASSERT_STRNE("a damaged frame", send_data(hex));
		send_bytes(noise, sizeof(noise));
		pass_ms(501);
		command("set control_port 0");
		command("set power 1");
	}
	EXPECT_STREQ(IS_ON, send_hex(READ_POWER));
}

TEST(reports_are_played_back)
{
	static const struct step steps[] = {
		{ "replay > AA 14 00 00 14 < AA FF 00 03 41 14 24 7B", "14", "41 14 24",
		  "name source", "ok hdmi2" },
		{ "set source vga", "14", "41 14 14" },
		{ "replay > AA 00 00 00 00 < AA FF 00 09 41 00 01 00 00 14 10 00 00 6E", "00",
		  "41 00 01 00 00 14 10 00 00" },
		{ "set power 0", "00", "41 00 00 14 01 23 01 00 00" },
		{ "replay > AA 1D 00 00 1D < AA FF 00 03 41 1D 01 61", "1D", "41 1D 01",
		  "get control_port", "ok 0" },
	};

	ON_SAMSUNG(send_data, steps);
}

TEST_HARNESS_MAIN
