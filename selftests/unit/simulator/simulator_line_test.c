// SPDX-License-Identifier: GPL-2.0
/* The simulator's pacing, its faults, and the commands that tests rely on. */
#include "../simulator.h"

#define POWER_QUERY	"\xc8?"
#define POWER_IS_ON	"\xc8?1"

TEST(an_exchange_takes_ten_bits_a_byte)
{
	long long from;

	start("sgx-1920");
	from = number("now");
	send_text("\34010");

	EXPECT_EQ(12500, number("changed backlight") - from);
	EXPECT_EQ(33333, number("last-byte") - from);
	EXPECT_NE(NULL, strstr(command("counters"), "ok queries=0 writes=1 redundant=0 "));
	EXPECT_NE(NULL, strstr(command("counters"), " requests=1 request_bytes=3 reply_bytes=5 "));
	EXPECT_EQ(33333, number("count busy_us"));
	EXPECT_STREQ("ok > E0 31 30 < E0 31 30 31 30", command("wire"));
	EXPECT_STREQ("ok", command("wire"));

	send_text("\34010");
	EXPECT_EQ(1, number("count redundant backlight"));
	command("clear");
	EXPECT_EQ(0, number("count writes backlight"));
}

TEST(late_wakeups_cause_no_drift)
{
	static const u8 filler[1920];
	long long from;

	start("g19al-02");
	from = number("now");
	sim_input(&sim, filler, sizeof(filler));
	while (number("count in_flight"))
		pass_ms(7);

	EXPECT_EQ(2000000, number("last-byte") - from);
	EXPECT_EQ(NEVER, sim_deadline(&sim));
}

TEST(a_slow_board_samples_fast_bytes)
{
	start("sgx-1920");

	/* Low for nine bits at 9600 baud: the start bit and bit 0 at 2400. */
	sim.host_baud = 9600;
	send_hex("00");
	EXPECT_STREQ("ok > FE", command("wire"));

	/* A G19AL-02 query, from a host that hunts for the speed, becomes a few other bytes. */
	send_text("Sa 00 FF\r");
	EXPECT_STRNE("ok > 53 61 20 30 30 20 46 46 0D", command("wire"));
	EXPECT_GT(9, number("count request_bytes"));

	sim.host_baud = 2450;
	EXPECT_STREQ(POWER_IS_ON, send_text(POWER_QUERY));
}

TEST(a_fast_host_gets_garbled_replies)
{
	start("sgx-1920");
	sim.host_baud = 4800;
	sim_run(&sim, sim.chain.now_ns);
	command("fault inject F0");
	settle();

	/* Five low bits are ten for the host: one byte of zeroes. */
	ASSERT_EQ(1, heard_len);
	EXPECT_EQ(0, heard[0]);
}

TEST(each_damage)
{
	static const struct step steps[] = {
		{ "fault drop request 100", POWER_QUERY, "", "count requests", "ok 0" },
		{ "fault none", POWER_QUERY, POWER_IS_ON },
		{ "fault drop reply 100", POWER_QUERY, "", "count requests", "ok 2" },
		{ "fault none", "", "" },
		{ "fault duplicate reply 100", POWER_QUERY, "\xc8\xc8??11" },
		{ "fault none", "", "" },
		{ "fault lose 1 write:pip_swap", "\xc3", "\3031" },
		{ NULL, "\xe3", "", "count actions pip_swap", "ok 1" },
		{ NULL, "\xe3", "\3431" },
		{ "fault acks-off", POWER_QUERY, "" },
	};

	start("sgx-1920");
	PLAY(send_text, steps);

	command("reset");
	command("fault corrupt reply 100");
	send_text(POWER_QUERY);
	for (size_t i = 0; i < strlen(POWER_IS_ON); i++)
		EXPECT_EQ(1, __builtin_popcount((u8)(heard[i] ^ POWER_IS_ON[i])));
}

TEST(one_chosen_byte_is_lost)
{
	static const struct step steps[] = {
		{ "fault drop-byte E0 .. ..", "E0 3F C8 3F", "E0 3F 39 36 C8 3F 31" },
		{ NULL, "81 35 30", "81 35 30 35 30", "count damaged", "ok 0" },
		{ "clear", "E0 31 32", "", "wire", "ok > E0 31" },
		{ NULL, "E0 31 32", "E0 31 32 31 32", "count damaged", "ok 1" },
		{ "fault drop-byte 0A", "F0 53 30 31 68 0A", "", "get text_line1", "ok" },
		{ "fault drop-byte C8 3F", "C8 C8 3F", "" },
		{ "fault drop-byte C8", "", "", "fault none", "ok" },
		{ NULL, "C8 3F", "C8 3F 31" },
	};

	start("sgx-1920");
	PLAY(send_hex, steps);
}

static long long query_time_us(void)
{
	long long from = number("now");

	send_text(POWER_QUERY);

	return number("last-byte") - from;
}

TEST(late_and_delayed)
{
	start("galaxy-4");
	command("fault late 500");
	EXPECT_EQ(520, query_time_us() / 1000);
	EXPECT_EQ(20, query_time_us() / 1000);
	command("fault delay both 100 10");
	EXPECT_EQ(70, query_time_us() / 1000);
}

TEST(power_fails_in_mid_reply)
{
	start("g19al-02");
	command("fault boot 300");
	command("fault cut 100");
	EXPECT_STREQ("g 01 ", send_text("Sg 01 05\r"));
	pass_ms(380);
	EXPECT_STREQ("", send_text("Sg 01 FF\r"));
	pass_ms(20);
	EXPECT_STREQ("g 01 OK05x", send_text("Sg 01 FF\r"));

	command("power off");
	EXPECT_STREQ("", send_text("Sg 01 06\r"));
	command("power on");
	EXPECT_STREQ("ok g19al-02: booting", command("show"));
	pass_ms(300);
	EXPECT_STREQ("g 01 OK05x", send_text("Sg 01 FF\r"));
}

TEST(babble_keeps_its_rate)
{
	start("g19al-02");
	command("fault babble 100");
	for (int ms = 0; ms < 1000; ms++)
		pass_ms(1);

	EXPECT_EQ(100, heard_len);
}

static u64 noisy_run(const char *seed)
{
	u64 hash = 0;

	command("reset");
	command(seed);
	command("fault noise 1");
	for (int i = 0; i < 2000; i++)
		for (const char *byte = send_text("Sg 01 FF\r"); *byte; byte++)
			hash = hash * 31 + *byte;

	return hash;
}

TEST(noise_is_seeded)
{
	u64 first;

	start("g19al-02");
	first = noisy_run("seed 7");

	/* 1% of 38,000 bytes. */
	EXPECT_LT(300, number("count damaged"));
	EXPECT_GT(460, number("count damaged"));
	EXPECT_EQ(first, noisy_run("seed 7"));
	EXPECT_NE(first, noisy_run("seed 8"));
}

TEST(history)
{
	start("po-series");
	command("set contrast 1");
	EXPECT_STREQ("ok 1", command("mark"));
	command("set contrast 2");
	command("set contrast 3");

	EXPECT_STREQ("ok 0", command("held contrast 50 1"));
	EXPECT_STREQ("ok 1", command("held contrast 1 1"));
	EXPECT_STREQ("ok 1", command("held contrast 2 1"));
	EXPECT_STREQ("ok 1", command("held contrast 3 1"));
	EXPECT_STREQ("ok 0", command("held volume 2 1"));
}

TEST(refused_commands_change_nothing)
{
	static const char *const lines[] = {
		"", "dance", "set contrast", "set contrast 27", "set contrast 12abc",
		"set contrast 4294967424", "set contrast@moon 99", "set volume@vga 1",
		"set gamma_red@256 1", "set red@vga:5 200", "set contrast 99 2",
		"set auto_adjust 1",
		"model sgx-1920 1,2", "model g19al-02 0", "model g19al-02 1,1", "model g19al-02 1-",
		"model g19al-02 1-100", "signal 1 2 3", "signal 4096 1 1 1", "style echo",
		"fault drop sideways 1", "fault noise nan", "fault lose 1 never", "lack 7F",
		"baud 0", "press eject", "held contrast 1 99", "clamp contrast 1",
		"fault drop-byte", "fault drop-byte E0 3", "style high-backlight hex-replies",
		"style-time hertz 1", "style-time warm-up -1",
	};
	char digest[MAX_LINE];

	start("sgx-1920");
	snprintf(digest, sizeof(digest), "%s", command("digest"));

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		EXPECT_EQ(0, strncmp("error ", command(lines[i]), strlen("error ")))
			TH_LOG("%s", lines[i]);
	}

	EXPECT_STREQ(digest, command("digest"));
	command("set red@sdi2:4 200");
	EXPECT_STRNE(digest, command("digest"));
}

/* The sanitizers do most of the checking here. */
TEST(boards_survive_random_bytes)
{
	static const char *const cases[][3] = {
		{ "g19al-02", "Sa 01 FF\r", "a 01 OK" },
		{ "lg-signage", "\rka 01 ff\r", "a 01 OK" },
		{ "digital-view", "\3011", "\30111" },
		{ "sgx-1920", "\3011", "\30111" },
		{ "galaxy-4", "\3011", "\30111" },
		{ "po-series", "\x01\x01\x01\x01\x01\x01\x01\x04\x21\x09\xd2", "Contrast" },
	};
	static const char likely[] = "0011223AABCFHSio?+-r \r\n\x04\x21\x08\x22";
	unsigned int seed = 1;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i][0]);
		for (int n = 0; n < 100000; n++) {
			int pick = rand_r(&seed);
			u8 byte = pick % 4 ? likely[pick / 4 % strlen(likely)] : pick / 4;

			send_bytes(&byte, 1);
		}
		EXPECT_NE(NULL, strstr(send_text(cases[i][1]), cases[i][2]));
	}
}

TEST_HARNESS_MAIN
