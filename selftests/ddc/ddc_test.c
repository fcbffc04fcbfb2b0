// SPDX-License-Identifier: GPL-2.0
/* DDC/CI, frame by frame, on each model in turn on the spare port. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>

#include "ddc.h"
#include "harness.h"

#define RANDOM_FRAMES	500
#define VALID_FRAMES	100

/* A second reading of MCCS: which file each code stands for. */
static const char *const files[256] = {
	[0x02] = "model", [0x52] = "model",
	[0x0e] = "geometry/clock", [0x10] = "model", [0x12] = "contrast",
	[0x14] = "color/temperature", [0x16] = "color/red", [0x18] = "color/green",
	[0x1a] = "color/blue", [0x1e] = "auto_adjust", [0x20] = "geometry/x",
	[0x22] = "sizing/width", [0x30] = "geometry/y", [0x32] = "sizing/height",
	[0x3e] = "geometry/phase", [0x60] = "source", [0x62] = "audio/volume",
	[0x66] = "dimming/sensor", [0x6c] = "color/red_offset", [0x6e] = "color/green_offset",
	[0x70] = "color/blue_offset", [0x72] = "gamma/preset", [0x7c] = "zoom/level",
	[0x82] = "orientation", [0x84] = "orientation", [0x86] = "scaling", [0x87] = "sharpness",
	[0x8a] = "saturation", [0x8d] = "audio/mute", [0x8f] = "audio/treble", [0x90] = "hue",
	[0x91] = "audio/bass", [0x92] = "brightness", [0xac] = "signal/line_rate_hz",
	[0xae] = "signal/refresh_millihz", [0xb6] = "model", [0xc0] = "info/runtime_minutes",
	[0xc9] = "info/firmware", [0xcc] = "osd/language", [0xd6] = "soft_power",
	[0xda] = "sizing/mode", [0xdc] = "picture_mode", [0xdf] = "model", [0xe0] = "pip/mode",
	[0xe1] = "pip/size", [0xe2] = "pip/source", [0xe3] = "pip/position", [0xe4] = "pip/x",
	[0xe5] = "pip/y", [0xe6] = "pip/swap", [0xe7] = "pip/main", [0xe8] = "pip/brightness",
	[0xe9] = "pip/contrast", [0xea] = "pip/transparency", [0xeb] = "pip/auto_off",
	[0xec] = "audio/source", [0xf0] = "color/space",
};

/* In an order that the PIP mix rule allows. Each applies where the file takes the word. */
static const struct {
	uint8_t code;
	uint16_t value;
	const char *word;
} words[] = {
	{ 0x14, 0x03, "4200" }, { 0x14, 0x04, "5000" }, { 0x14, 0x04, "5500" },
	{ 0x14, 0x05, "6500" }, { 0x14, 0x06, "7500" }, { 0x14, 0x07, "8000" },
	{ 0x14, 0x08, "9300" }, { 0x14, 0x08, "9500" }, { 0x14, 0x0b, "user" },
	{ 0x60, 0x03, "dvi" }, { 0x60, 0x05, "composite" }, { 0x60, 0x06, "composite2" },
	{ 0x60, 0x07, "svideo" }, { 0x60, 0x08, "svideo2" }, { 0x60, 0x0c, "component" },
	{ 0x60, 0x0d, "component2" }, { 0x60, 0x11, "hdmi" }, { 0x60, 0x80, "sdi" },
	{ 0x60, 0x01, "vga" }, { 0x66, 0x02, "1" }, { 0x66, 0x01, "0" }, { 0x72, 0x0000, "1.0" },
	{ 0x72, 0x7800, "2.2" }, { 0x72, 0x0080, "user" }, { 0x82, 0x01, "flip-horizontal" },
	{ 0x84, 0x01, "rotate-180" }, { 0x82, 0x00, "flip-vertical" }, { 0x86, 0x01, "1:1" },
	{ 0x86, 0x02, "aspect" }, { 0x86, 0x08, "fill" }, { 0x8d, 0x201, "1" }, { 0x8d, 0x202, "0" },
	{ 0xcc, 0x03, "french" }, { 0xcc, 0x04, "german" }, { 0xcc, 0x0a, "spanish" },
	{ 0xcc, 0x0d, "chinese" }, { 0xcc, 0x02, "english" }, { 0xda, 0x02, "overscan" },
	{ 0xda, 0x01, "custom" }, { 0xda, 0x00, "normal" }, { 0xdc, 0x04, "user" },
	{ 0xdc, 0x00, "standard" }, { 0xe2, 0x03, "dvi" }, { 0xe0, 0x01, "pip" },
	{ 0xe0, 0x03, "pbp" }, { 0xe0, 0x00, "off" }, { 0xe3, 0x04, "center" },
	{ 0xf0, 0x01, "srgb" }, { 0xd6, 0x04, "0" }, { 0xd6, 0x01, "1" },
};

FIXTURE(ddc) {
	char board[NAME_SIZE];
	int fd;
};

FIXTURE_VARIANT(ddc) {
	const char *model;
	/* It has a picture brightness apart from its backlight, and measures its input. */
	bool scaler;
	/* It reads back only once a write has shown that it can. */
	bool blind;
};

FIXTURE_VARIANT_ADD(ddc, sgx_1920) { "sgx-1920", .scaler = true };
FIXTURE_VARIANT_ADD(ddc, galaxy_4) { "galaxy-4", .scaler = true };
FIXTURE_VARIANT_ADD(ddc, g19al_02) { "g19al-02" };
FIXTURE_VARIANT_ADD(ddc, po_series) { "po-series", .blind = true };

FIXTURE_SETUP(ddc)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, spare_attach(variant->model, 115200, self->board));
	self->fd = ddc_open(self->board);
	ASSERT_GE(self->fd, 0);
	ASSERT_TRUE(board_wait(self->board, "status", "online"));
}

FIXTURE_TEARDOWN(ddc)
{
	close(self->fd);
	spare_detach();
}

static long sim_number(const char *command)
{
	char text[NAME_SIZE];

	if (sim_query("spare", text, sizeof(text), "%s", command))
		abort();

	return strtol(text, NULL, 0);
}

static const char *available(const char *board, uint8_t code)
{
	char name[64];

	snprintf(name, sizeof(name), "%s_available", files[code] ?: "");

	return board_get(board, name);
}

static bool takes_word(const char *board, uint8_t code, const char *word)
{
	char list[VALUE_SIZE + 2], wanted[NAME_SIZE];

	snprintf(list, sizeof(list), " %s ", available(board, code));
	snprintf(wanted, sizeof(wanted), " %s ", word);

	return strstr(list, wanted);
}

TEST_F(ddc, has_a_code_for_each_file_and_no_other)
{
	bool listed[256] = { };
	char text[2048], *at;

	ASSERT_EQ(0, ddc_capabilities(self->fd, text, sizeof(text)));
	at = strstr(text, "vcp(");
	ASSERT_NE(NULL, at);
	for (at += 4; *at != ')'; at = *at == '(' ? strchr(at, ')') + 1 : at)
		listed[strtoul(at, &at, 16) & 0xff] = true;

	for (unsigned int code = 0; code < 256; code++) {
		const bool has = files[code] && board_has(self->board, files[code]) &&
				 (code != 0x92 || variant->scaler);
		const int value = ddc_get(self->fd, code, NULL);

		EXPECT_EQ(has, listed[code])
			TH_LOG("code %02X", code);
		EXPECT_TRUE(value == -EOPNOTSUPP ? !has || variant->blind : has && value >= 0)
			TH_LOG("code %02X gave %d", code, value);
	}
}

TEST_F(ddc, numbers_are_the_steps_of_sysfs)
{
	unsigned int walked = 0;

	for (unsigned int code = 0; code < 256; code++) {
		long min, max, value;
		int top;

		if (sscanf(available(self->board, code), "[%ld 1 %ld]", &min, &max) != 2 ||
		    (code == 0x92 && !variant->scaler))
			continue;

		ASSERT_EQ(0, board_write(self->board, files[code], "%ld", max));
		EXPECT_EQ(max - min, ddc_get(self->fd, code, &top));
		EXPECT_EQ(max - min, top);

		ASSERT_EQ(0, ddc_set(self->fd, code, 0));
		if (top < 0xffff)
			ASSERT_EQ(0, ddc_set(self->fd, code, top + 1));
		ASSERT_EQ(0, board_read_int(self->board, files[code], &value));
		EXPECT_EQ(min, value)
			TH_LOG("%s", files[code]);
		walked++;
	}
	EXPECT_GE(walked, 7);
}

TEST_F(ddc, words_have_their_standard_values)
{
	unsigned int walked = 0;

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (!takes_word(self->board, words[i].code, words[i].word))
			continue;

		EXPECT_EQ(0, ddc_set(self->fd, words[i].code, words[i].value));
		EXPECT_STREQ(words[i].word, board_get(self->board, files[words[i].code]));
		EXPECT_EQ(words[i].value, ddc_get(self->fd, words[i].code, NULL));
		walked++;
	}
	EXPECT_GE(walked, 13);
}

TEST_F(ddc, a_set_is_news_to_sysfs_and_the_backlight)
{
	struct pollfd contrast = { board_open(self->board, "contrast", O_RDONLY), POLLPRI };
	const int events = uevent_open();
	char value[NAME_SIZE];
	long max;
	int top;

	ASSERT_EQ(0, board_write(self->board, "contrast", "9"));
	ASSERT_GT(read(contrast.fd, value, sizeof(value)), 0);
	ASSERT_EQ(0, ddc_set(self->fd, 0x12, 10));
	EXPECT_EQ(1, poll(&contrast, 1, WAIT_LIMIT_MS));

	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 11));
	EXPECT_STREQ("11", sim_get("spare", "backlight"));
	EXPECT_STREQ("11", backlight_get(self->board, "brightness"));
	EXPECT_TRUE(uevent_wait(events, self->board, "SOURCE=sysfs"));

	ASSERT_EQ(0, backlight_write(self->board, "brightness", "12"));
	EXPECT_EQ(12, ddc_get(self->fd, 0x10, &top));
	ASSERT_EQ(0, backlight_read_int(self->board, "max_brightness", &max));
	EXPECT_EQ(max, top);

	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));
	ASSERT_EQ(0, sim_do("spare", "set backlight 13"));
	EXPECT_EQ(13, ddc_get(self->fd, 0x10, NULL));
}

/* Return: whether code 52 names @wanted before its list ends. */
static bool reports_change(int fd, int wanted)
{
	int code;

	while ((code = ddc_get(fd, 0x52, NULL)) > 0)
		if (code == wanted)
			return true;

	return false;
}

TEST_F(ddc, a_change_from_elsewhere_is_reported)
{
	ASSERT_EQ(0, board_write(self->board, "audio/volume", "8"));
	ASSERT_EQ(0, ddc_set(self->fd, 0x02, 1));
	ASSERT_EQ(0, ddc_set(self->fd, 0x62, 9));
	EXPECT_FALSE(reports_change(self->fd, 0x62));

	ASSERT_EQ(0, board_write(self->board, "audio/volume", "10"));
	EXPECT_EQ(2, ddc_get(self->fd, 0x02, NULL));
	EXPECT_TRUE(reports_change(self->fd, 0x62));
	EXPECT_FALSE(reports_change(self->fd, 0x62));

	ASSERT_EQ(0, backlight_write(self->board, "brightness", "14"));
	EXPECT_TRUE(WAIT_FOR(reports_change(self->fd, 0x10)));
}

TEST_F(ddc, a_cached_value_needs_no_wire_and_an_absent_board_is_no_success)
{
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "3600000"));
	ASSERT_EQ(0, ddc_set(self->fd, 0x62, 17));
	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 21));
	ASSERT_EQ(0, sim_do("spare", "set volume 8"));
	EXPECT_EQ(17, ddc_get(self->fd, 0x62, NULL));

	ASSERT_EQ(0, sim_do("spare", "power off"));
	EXPECT_EQ(-ETIMEDOUT, ddc_set(self->fd, 0x62, 9));
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "100"));
	ASSERT_TRUE(board_wait(self->board, "status", "offline"));
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));

	/* Had these gone to the wire, they would have timed out. */
	EXPECT_EQ(-ENXIO, ddc_get(self->fd, 0x62, NULL));
	EXPECT_EQ(-ENXIO, ddc_set(self->fd, 0x62, 1));
	/* Without this one answer, ddcutil would not send the Set that wakes a board. */
	EXPECT_EQ(21, ddc_get(self->fd, 0x10, NULL));

	/* With polling off, it is the failed requests that have the board looked for. */
	ASSERT_EQ(0, sim_do("spare", "power on"));
	EXPECT_TRUE(WAIT_FOR(ddc_get(self->fd, 0x62, NULL) == 8));
}

TEST_F(ddc, a_level_waits_for_an_absent_board)
{
	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 21));
	ASSERT_EQ(0, sim_do("spare", "power off"));
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "100"));
	ASSERT_TRUE(board_wait(self->board, "status", "offline"));
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));

	EXPECT_EQ(0, ddc_set(self->fd, 0x10, 30));
	EXPECT_EQ(0, ddc_set(self->fd, 0x10, 33));
	EXPECT_EQ(0, ddc_set(self->fd, 0x10, 999));
	EXPECT_EQ(33, ddc_get(self->fd, 0x10, NULL));
	EXPECT_STREQ("33", backlight_get(self->board, "brightness"));
	EXPECT_STREQ("21", backlight_get(self->board, "actual_brightness"));
	EXPECT_STREQ("pending", board_get(self->board, "backlight_status"));

	ASSERT_EQ(0, sim_do("spare", "power on"));
	EXPECT_TRUE(sim_wait_int("spare", "backlight", 33));
}

TEST_F(ddc, a_level_waits_for_the_end_of_standby)
{
	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 21));
	ASSERT_EQ(0, sim_do("spare", "style standby"));
	ASSERT_EQ(0, board_write(self->board, "soft_power", "0"));

	EXPECT_EQ(0, ddc_set(self->fd, 0x10, 33));
	EXPECT_EQ(33, ddc_get(self->fd, 0x10, NULL));
	EXPECT_STREQ("0", sim_get("spare", "power"));

	ASSERT_EQ(0, board_write(self->board, "soft_power", "1"));
	EXPECT_TRUE(sim_wait_int("spare", "backlight", 33));
}

TEST_F(ddc, a_level_below_the_minimum_reads_back_once)
{
	ASSERT_EQ(0, board_write(self->board, "backlight_min", "15"));
	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 2));
	EXPECT_EQ(2, ddc_get(self->fd, 0x10, NULL));
	EXPECT_TRUE(sim_wait_int("spare", "backlight", 15));
	EXPECT_EQ(15, ddc_get(self->fd, 0x10, NULL));

	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 2));
	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 30));
	EXPECT_EQ(30, ddc_get(self->fd, 0x10, NULL));

	/* A read that comes much later is no check of the Set. One model shows that. */
	if (!variant->blind)
		return;
	ASSERT_EQ(0, ddc_set(self->fd, 0x10, 2));
	sleep_ms(5500);
	EXPECT_EQ(15, ddc_get(self->fd, 0x10, NULL));
}

TEST_F(ddc, an_action_runs_once_and_reads_back_once)
{
	ASSERT_EQ(0, ddc_set(self->fd, 0x60, 0x01));
	EXPECT_EQ(0, ddc_set(self->fd, 0x1e, 0));
	EXPECT_EQ(0, ddc_set(self->fd, 0x1e, 2));
	EXPECT_EQ(0, ddc_get(self->fd, 0x1e, NULL));
	EXPECT_EQ(0, ddc_set(self->fd, 0x1e, 1));
	EXPECT_EQ(1, ddc_get(self->fd, 0x1e, NULL));
	EXPECT_EQ(0, ddc_get(self->fd, 0x1e, NULL));
	EXPECT_TRUE(WAIT_FOR(sim_number("count actions auto_adjust")));
	EXPECT_EQ(1, sim_number("count actions"));
}

TEST_F(ddc, measurements)
{
	static const uint8_t report[] = { 0x4e, 0x00, 0x1f, 0x36, 0x1d, 0x42 };
	uint8_t message[DDC_FRAME_SIZE];
	int high;

	if (variant->scaler) {
		ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));
		ASSERT_EQ(0, sim_do("spare", "signal 1280 1024 79900 74900"));
		ASSERT_EQ(0, sim_do("spare", "set runtime 2469"));
		EXPECT_EQ(79900 & 0xffff, ddc_get(self->fd, 0xac, &high));
		EXPECT_EQ(1, high);
		EXPECT_EQ(7490, ddc_get(self->fd, 0xae, NULL));
		EXPECT_EQ(0, ddc_set(self->fd, 0xc0, 0));
		EXPECT_EQ(1234, ddc_get(self->fd, 0xc0, NULL));
	}

	ASSERT_EQ(0, ddc_send(self->fd, (const uint8_t[]){ 0x07 }, 1));
	ASSERT_EQ(variant->scaler ? sizeof(report) : 0, ddc_receive(self->fd, message));
	EXPECT_TRUE(!variant->scaler || !memcmp(report, message, sizeof(report)));
}

/* A Set that would be taken, until one bit, its length or its checksum is spoilt. */
static size_t invalid_frame(uint8_t frame[DDC_FRAME_SIZE])
{
	static const uint8_t codes[] = { 0x10, 0x12, 0x16, 0x1e, 0x60, 0x62, 0x8d, 0xd6 };
	const uint8_t set[] = { DDC_SET, codes[random() % ARRAY_SIZE(codes)], 0, 1 + random() % 4 };
	const size_t len = ddc_frame(frame, set, sizeof(set));
	const uint8_t bit = 1 << random() % 8;

	switch (random() % 4) {
	case 0:
		frame[random() % len] ^= bit;
		return len;
	case 1:
		frame[random() % 2] ^= bit;
		frame[len - 1] ^= bit;
		return len;
	case 2:
		return random() % 2 ? 1 + random() % (len - 1) : len + 1 + random() % 20;
	default:
		for (size_t i = 0; i < DDC_FRAME_SIZE; i++)
			frame[i] = random();
		frame[1] &= 0x7f;
		return 1 + random() % DDC_FRAME_SIZE;
	}
}

TEST_F(ddc, random_frames)
{
	const unsigned int seed = strtoul(getenv("LCDBOARD_SEED") ?: "1", NULL, 0);
	char before[NAME_SIZE], after[NAME_SIZE];
	uint8_t frame[DDC_FRAME_SIZE] = { };

	TH_LOG("LCDBOARD_SEED=%u", seed);
	srandom(seed);
	ASSERT_EQ(0, sim_query("spare", before, sizeof(before), "digest"));

	for (unsigned int i = 0; i < RANDOM_FRAMES; i++) {
		const uint16_t address = random() % 128;
		const size_t len = ddc_frame(frame, (const uint8_t[]){ DDC_SET, 0x12, 0, 1 }, 4);

		if (address != DDC_ADDRESS)
			ASSERT_EQ(address == EDID_ADDRESS ? 0 : -ENXIO,
				  i2c_write(self->fd, address, frame, len));
		ASSERT_EQ(0, i2c_write(self->fd, DDC_ADDRESS, frame, invalid_frame(frame)));
		ASSERT_EQ(0, i2c_read(self->fd, DDC_ADDRESS, frame, random() % 3));
		ASSERT_EQ(0, ddc_receive(self->fd, frame));
	}

	/* Well formed, but out of range or with no such code. The resets are among these. */
	for (unsigned int code = 0; code < 256; code++) {
		if (!files[code])
			ASSERT_EQ(0, ddc_set(self->fd, code, 1));
		if (code != 0x0e && code != 0x20 && code != 0x30)
			ASSERT_EQ(0, ddc_set(self->fd, code, 0xb000 + random() % 0x5000));
	}
	ASSERT_EQ(0, ddc_send(self->fd, (const uint8_t[]){ 0x0c }, 1));

	ASSERT_EQ(0, sim_query("spare", after, sizeof(after), "digest"));
	EXPECT_STREQ(before, after);
	EXPECT_EQ(0, sim_number("count writes") + sim_number("count actions"));

	for (unsigned int sent = 0; sent < VALID_FRAMES;) {
		const uint8_t code = random();

		if (!files[code] || code == 0x1e)
			continue;
		ddc_set(self->fd, code, random() % 6);
		ASSERT_NE(-EBADMSG, ddc_get(self->fd, code, NULL));
		sent++;
	}
	EXPECT_GT(sim_number("count writes"), 0);
	EXPECT_EQ(0, sim_number("count actions factory_reset"));
}

TEST_HARNESS_MAIN
