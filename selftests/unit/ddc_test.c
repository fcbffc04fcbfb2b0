// SPDX-License-Identifier: GPL-2.0
/* DDC/CI frames and VCP values, on every model's tables. */

#include <errno.h>
#include "selftests/lib/patient_harness.h"

#include "ddc.h"

#define BYTES(...)	(const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ })
#define UNSUPPORTED	(-1LL)
#define NULL_MESSAGE	"6E 80 BE"

static struct screen screen;
static struct lcdboard_ddc_reply reply;

static int write_frame(const u8 *frame, size_t len)
{
	const struct lcdboard_ddc_request request = lcdboard_ddc_parse(frame, len);

	return lcdboard_ddc_answer(&screen.monitor, &request, &reply);
}

static int write_message(const u8 *message, size_t len)
{
	u8 frame[16] = { 0x51, 0x80 | len };

	memcpy(frame + 2, message, len);
	frame[len + 2] = xor_of(0x6e, frame, len + 2);

	return write_frame(frame, len + 3);
}

static const char *reply_hex(void)
{
	static char hex[3 * LCDBOARD_DDC_REPLY_MAX + 1];

	hex[1] = '\0';
	for (size_t i = 0; i < reply.len; i++)
		sprintf(hex + 3 * i, " %02X", reply.bytes[i]);

	return hex + 1;
}

/* Return: the four value bytes, the maximum's first, or UNSUPPORTED. */
static long long get_bytes(u8 code)
{
	if (write_message(BYTES(0x01, code)) || reply.len != 11 || reply.bytes[4] != code ||
	    xor_of(0x50, reply.bytes, reply.len))
		abort();

	return reply.bytes[3] ? UNSUPPORTED : (long long)reply.bytes[6] << 24 |
	       reply.bytes[7] << 16 | reply.bytes[8] << 8 | reply.bytes[9];
}

static int get(u8 code)
{
	return get_bytes(code) & 0xffff;
}

static int set(u8 code, u16 value)
{
	return write_message(BYTES(0x03, code, value >> 8, value & 0xff));
}

static s32 *row(const char *name)
{
	return screen_value(&screen, lcdboard_find_control(screen.monitor.model, name));
}

static const char *word(const char *name)
{
	return lcdboard_find_control(screen.monitor.model, name)->words[*row(name)].name;
}

/* As a host reads it: each request asks for what follows the last fragment. */
static const char *capabilities(void)
{
	static char text[1024];
	size_t len = 0;

	do {
		if (write_message(BYTES(0xf3, len >> 8, len & 0xff)) || reply.bytes[2] != 0xe3 ||
		    (size_t)(reply.bytes[3] << 8 | reply.bytes[4]) != len ||
		    reply.bytes[1] != (0x80 | (reply.len - 3)) ||
		    xor_of(0x50, reply.bytes, reply.len))
			abort();
		memcpy(text + len, reply.bytes + 5, reply.len - 6);
		len += reply.len - 6;
	} while (reply.len > 6);
	text[len] = '\0';

	return text;
}

TEST(frames_are_byte_exact)
{
	screen_init(&screen, &lcdboard_sgx_1920);

	EXPECT_EQ(0, write_frame(BYTES(0x51, 0x84, 0x03, 0x10, 0x00, 0x32, 0x9a)));
	EXPECT_STREQ("", reply_hex());
	EXPECT_EQ(50, *row("backlight"));
	EXPECT_EQ(0, write_frame(BYTES(0x51, 0x82, 0x01, 0x10, 0xac)));
	EXPECT_STREQ("6E 88 02 00 10 00 00 BF 00 32 29", reply_hex());
	EXPECT_EQ(0, write_frame(BYTES(0x51, 0x82, 0x01, 0x04, 0xb8)));
	EXPECT_STREQ("6E 88 02 01 04 00 00 00 00 00 B1", reply_hex());
	EXPECT_EQ(0, write_frame(BYTES(0x51, 0x81, 0x0c, 0xb2)));
	EXPECT_STREQ("", reply_hex());
	EXPECT_EQ(1, screen.writes);
}

TEST(an_input_without_a_word_reads_as_0_and_is_not_set)
{
	screen_init(&screen, &lcdboard_lg_signage);
	*row("source") = LCDBOARD_UNNAMED + 0xe1;

	EXPECT_EQ(0, write_message(BYTES(0x01, 0x60)));
	EXPECT_EQ(0, reply.bytes[3]);
	EXPECT_EQ(0, reply.bytes[8] << 8 | reply.bytes[9]);
	EXPECT_EQ(0, set(0x60, 0));
	EXPECT_EQ(0, screen.writes);
}

TEST(a_damaged_frame_gets_the_null_message_and_changes_nothing)
{
	const u8 good[] = { 0x51, 0x84, 0x03, 0x12, 0x00, 0x32, 0x98, 0x00 };
	const size_t len = sizeof(good) - 1;

	screen_init(&screen, &lcdboard_sgx_1920);

	for (size_t bit = 0; bit < 8 * len; bit++) {
		u8 frame[sizeof(good)];

		memcpy(frame, good, len);
		frame[bit / 8] ^= 1 << bit % 8;
		write_frame(frame, len);
		EXPECT_STREQ(NULL_MESSAGE, reply_hex());

		/* In the source and the length, a checksum that agrees does not help. */
		frame[len - 1] ^= 1 << bit % 8;
		if (bit < 16)
			write_frame(frame, len);
		EXPECT_STREQ(NULL_MESSAGE, reply_hex());
	}
	for (size_t cut = 0; cut <= sizeof(good); cut++) {
		if (cut != len)
			write_frame(good, cut);
		EXPECT_STREQ(NULL_MESSAGE, reply_hex());
	}
	EXPECT_EQ(0, screen.reads + screen.writes);

	write_frame(good, len);
	EXPECT_EQ(1, screen.writes);
}

TEST(an_opcode_is_taken_at_one_length_only)
{
	static const size_t lengths[256] = { [0x01] = 2, [0x03] = 4, [0x07] = 1, [0x0c] = 1,
					     [0xf3] = 3 };

	screen_init(&screen, &lcdboard_sgx_1920);

	for (unsigned int op = 0; op < 256; op++) {
		for (size_t len = 1; len <= 6; len++) {
			const u8 message[6] = { op, 0x12 };

			write_message(message, len);
			EXPECT_EQ(len != lengths[op], !strcmp(NULL_MESSAGE, reply_hex()));
		}
	}
}

TEST(numbers_start_at_zero)
{
	screen_init(&screen, &lcdboard_sgx_1920);
	*row("hue") = 0;
	EXPECT_EQ(76 << 16 | 38, get_bytes(0x90));
	set(0x87, 0);
	EXPECT_EQ(-12, *row("sharpness"));
	set(0x87, 24);
	EXPECT_EQ(12, *row("sharpness"));
	set(0x0e, 0xffff);
	EXPECT_EQ(0xffffffff, get_bytes(0x0e));
}

TEST(measurements_are_in_the_units_of_mccs)
{
	screen_init(&screen, &lcdboard_galaxy_4);
	EXPECT_EQ(0xffffffff, get_bytes(0xac));
	EXPECT_EQ(0xffffffff, get_bytes(0xae));
	write_message(BYTES(0x07));
	EXPECT_STREQ("6E 06 4E 40 00 00 00 00 36", reply_hex());

	*row("signal/line_rate_hz") = 79900;
	*row("signal/refresh_millihz") = 74900;
	*row("info/runtime_minutes") = 70000 * 60 + 30;
	EXPECT_EQ(79900, get_bytes(0xac));
	EXPECT_EQ(7490, get_bytes(0xae));
	EXPECT_EQ(70000, get_bytes(0xc0));
	write_message(BYTES(0x07));
	EXPECT_STREQ("6E 06 4E 00 1F 36 1D 42 00", reply_hex());

	lcdboard_ddc_reply_timing(&reply, 700000, 60000);
	EXPECT_STREQ("6E 06 4E 80 FF FF FF FF F6", reply_hex());

	screen_init(&screen, &lcdboard_g19al_02);
	write_message(BYTES(0x07));
	EXPECT_STREQ(NULL_MESSAGE, reply_hex());
}

TEST(firmware_versions)
{
	static const struct {
		const char *text;
		long long bytes;
	} versions[] = {
		{ "01.20.03", 0x0114 }, { "0120", 0x0114 }, { "V1.20", 0x0114 }, { "99.99", 0x6363 },
		{ "BETA", UNSUPPORTED }, { "12..", UNSUPPORTED }, { "", UNSUPPORTED },
	};

	screen_init(&screen, &lcdboard_sgx_1920);
	for (size_t i = 0; i < ARRAY_SIZE(versions); i++) {
		screen.firmware = versions[i].text;
		EXPECT_EQ(versions[i].bytes, get_bytes(0xc9));
	}
}

TEST(each_mirror_leaves_the_other_alone)
{
	screen_init(&screen, &lcdboard_galaxy_4);
	set(0x82, 1);
	EXPECT_STREQ("flip-horizontal", word("orientation"));
	EXPECT_EQ(0, get(0x84));
	set(0x84, 1);
	EXPECT_STREQ("rotate-180", word("orientation"));
	set(0x82, 0);
	EXPECT_STREQ("flip-vertical", word("orientation"));
	EXPECT_EQ(0, get(0x82));
	EXPECT_EQ(1, get(0x84));
}

TEST(mute_has_the_screen_in_its_high_byte)
{
	screen_init(&screen, &lcdboard_sgx_1920);
	set(0x8d, 0x0201);
	EXPECT_EQ(0x02020201, get_bytes(0x8d));
	set(0x8d, 0x0002);
	EXPECT_EQ(0x0202, get(0x8d));

	/* No board can blank the screen, so it does no part of this. */
	set(0x8d, 0x0101);
	EXPECT_EQ(2, screen.writes);
}

TEST(changes_are_told_one_by_one)
{
	screen_init(&screen, &lcdboard_sgx_1920);
	screen.changes = "\x10\x12\x60";
	EXPECT_EQ(2, get(0x02));
	EXPECT_EQ(0x10, get(0x52));
	set(0x02, 2);
	EXPECT_EQ(2, get(0x02));
	set(0x02, 1);
	EXPECT_EQ(1, get(0x02));
	EXPECT_EQ(0, get(0x52));
	EXPECT_EQ(0, screen.reads + screen.writes);
}

TEST(a_failure_of_the_board_fails_the_request)
{
	screen_init(&screen, &lcdboard_galaxy_4);
	screen.error = -ETIMEDOUT;
	EXPECT_EQ(-ETIMEDOUT, write_message(BYTES(0x01, 0x12)));
	EXPECT_STREQ("", reply_hex());
	EXPECT_EQ(-ETIMEDOUT, write_message(BYTES(0x07)));
	EXPECT_EQ(-ETIMEDOUT, set(0x82, 1));
	EXPECT_EQ(0, screen.writes);
	EXPECT_EQ(-ETIMEDOUT, set(0x12, 1));
	EXPECT_EQ(0x0202, get_bytes(0xdf));

	screen.error = -ENODATA;
	EXPECT_EQ(UNSUPPORTED, get_bytes(0x12));
}

TEST(capabilities_strings)
{
	screen_init(&screen, &lcdboard_po_series);
	EXPECT_STREQ("(prot(monitor)type(lcd)model(po-series)cmds(01 02 03 0C E3 F3)vcp(02 0E 10 12 "
		     "14(03 04 05 06 08 0B) 16 18 1A 1E(00 01) 20 30 3E 52 60(01 03) 62 87 8D(02 01) "
		     "B6 D6(04 01 05) DF F0(00 01))mccs_ver(2.2))", capabilities());
	write_message(BYTES(0xf3, 0xff, 0xff));
	EXPECT_STREQ("6E 83 E3 FF FF 5E", reply_hex());

	screen_init(&screen, &lcdboard_galaxy_4);
	EXPECT_NE(NULL, strstr(capabilities(), "cmds(01 02 03 07 0C E3 F3)"));
	EXPECT_NE(NULL, strstr(capabilities(), " 72(0B 78 FB 00 3C 78) 7C 82(00 01) 84(00 01) "));
	EXPECT_EQ(0, screen.reads);
}

FIXTURE(model) { };

FIXTURE_VARIANT(model) {
	const struct lcdboard_model *model;
};

FIXTURE_VARIANT_ADD(model, g19al_02) { &lcdboard_g19al_02 };
FIXTURE_VARIANT_ADD(model, sgx_1920) { &lcdboard_sgx_1920 };
FIXTURE_VARIANT_ADD(model, galaxy_4) { &lcdboard_galaxy_4 };
FIXTURE_VARIANT_ADD(model, po_series) { &lcdboard_po_series };
FIXTURE_VARIANT_ADD(model, lg_signage) { &lcdboard_lg_signage };
FIXTURE_VARIANT_ADD(model, lg_tv) { &lcdboard_lg_tv };
FIXTURE_VARIANT_ADD(model, digital_view) { &lcdboard_digital_view };
FIXTURE_VARIANT_ADD(model, nec_multisync) { &lcdboard_nec_multisync };
FIXTURE_VARIANT_ADD(model, samsung_mdc) { &lcdboard_samsung_mdc };

FIXTURE_SETUP(model)
{
	screen_init(&screen, variant->model);
}

FIXTURE_TEARDOWN(model)
{
}

TEST_F(model, lists_just_the_codes_that_it_answers)
{
	bool listed[256] = { };
	char *at = strstr(capabilities(), "vcp(") + 4;

	while (*at != ')') {
		listed[strtoul(at, &at, 16)] = true;
		if (*at == '(')
			at = strchr(at, ')') + 1;
	}

	for (unsigned int code = 0; code < 256; code++) {
		EXPECT_EQ(listed[code], get_bytes(code) != UNSUPPORTED)
			TH_LOG("code %02X", code);
	}
}

/* This fails if two rows share a code, or two words a value. */
TEST_F(model, a_get_and_a_set_bring_any_value_back)
{
	lcdboard_for_each_control(control, variant->model) {
		struct lcdboard_vcp_feature feature;
		s32 *value = screen_value(&screen, control);

		if (!control->vcp)
			continue;
		ASSERT_TRUE(lcdboard_vcp_find(variant->model, control->vcp, &feature));
		ASSERT_EQ(control, feature.control);
		if (!lcdboard_vcp_is_writable(&feature) || (control->flags & LCDBOARD_ACTION))
			continue;

		for (s32 n = control->min; lcdboard_value_is_valid(control, n); n += n / 512 + 1) {
			long long bytes;

			*value = n;
			bytes = get_bytes(control->vcp);
			EXPECT_LE(bytes & 0xffff, bytes >> 16);

			screen.written = NULL;
			set(control->vcp, bytes & 0xffff);
			EXPECT_EQ(control, screen.written);
			EXPECT_EQ(n, *value)
				TH_LOG("%s", control->name);
		}
	}
}

TEST_F(model, takes_just_the_values_that_it_offers)
{
	struct lcdboard_vcp_feature feature;

	lcdboard_for_each_vcp(&feature, variant->model) {
		unsigned int offered = 0, taken = 0;

		if (!lcdboard_vcp_is_writable(&feature))
			continue;

		while (lcdboard_vcp_choice(&feature, offered) >= 0)
			offered++;
		if (feature.control->flags & LCDBOARD_ACTION)
			offered = 1;
		else if (feature.code == VCP_MUTE)
			offered *= 2;	/* with and without "unblank" */
		else if (!offered)
			offered = (get_bytes(feature.code) >> 16) + 1;

		for (u32 value = 0; value <= 0xffff; value++) {
			s32 number = 0;

			taken += lcdboard_vcp_decode(&feature, value, &number);
		}
		EXPECT_EQ(offered, taken)
			TH_LOG("code %02X", feature.code);
	}
}

TEST_F(model, reaches_no_reset_calibration_key_or_counter)
{
	static const char *const forbidden[] = { "_reset", "calibrat", "osd/key", "info/" };

	for (unsigned int code = 0; code < 256; code++) {
		for (u16 value = 0; value <= 4; value++) {
			screen.written = NULL;
			set(code, value);
			if (!screen.written)
				continue;

			EXPECT_FALSE(screen.written->drops & LCDBOARD_G_ALL);
			EXPECT_NE(LCDBOARD_CURVE, (int)screen.written->kind);
			for (size_t i = 0; i < ARRAY_SIZE(forbidden); i++)
				EXPECT_EQ(NULL, strstr(screen.written->name, forbidden[i]));
		}
	}
	EXPECT_GT(screen.writes, variant->model == &lcdboard_digital_view ? 5 : 30);
}

TEST_HARNESS_MAIN
