// SPDX-License-Identifier: GPL-2.0
/*
 * The capabilities string. It is not stored: each fragment is a window on the
 * string as it is written anew. Hosts cache it by model, so it depends on
 * nothing else, not even on what a board's firmware turns out to lack.
 */

#include <linux/kernel.h>
#include <linux/lcdboard/ddc.h>

/* Absolute adjustment of no stated accuracy, a native gamma of 2.2, and presets follow. */
#define GAMMA_PREAMBLE	"0B 78 FB"

struct window {
	size_t skip;
	char *buf;
	size_t size;
	size_t len;
};

static void put(struct window *window, const char *text)
{
	for (; *text; text++) {
		if (window->skip)
			window->skip--;
		else if (window->len < window->size)
			window->buf[window->len++] = *text;
	}
}

static void put_hex(struct window *window, const char *before, u8 byte)
{
	char digits[3];

	scnprintf(digits, sizeof(digits), "%02X", byte);
	put(window, before);
	put(window, digits);
}

/* The list has room for the high byte alone, so our own values cannot be in it. */
static void put_gammas(struct window *window, const struct lcdboard_vcp_feature *feature)
{
	int value;

	put(window, "(" GAMMA_PREAMBLE);
	for (unsigned int i = 0; (value = lcdboard_vcp_choice(feature, i)) >= 0; i++)
		if (!(value & 0xff))
			put_hex(window, " ", value >> 8);
	put(window, ")");
}

static void put_choices(struct window *window, const struct lcdboard_vcp_feature *feature)
{
	unsigned int count;
	int value;

	for (count = 0; (value = lcdboard_vcp_choice(feature, count)) >= 0; count++)
		put_hex(window, count ? " " : "(", value);
	if (count)
		put(window, ")");
}

/**
 * lcdboard_ddc_capabilities() - get a part of a model's capabilities string
 * @model: the board
 * @offset: where the part starts
 * @buf: the result, with no terminator
 * @size: the most characters to give
 *
 * Return: how many were given; 0 from the string's end on.
 */
size_t lcdboard_ddc_capabilities(const struct lcdboard_model *model, size_t offset, char *buf,
				 size_t size)
{
	struct window window = { .skip = offset, .buf = buf, .size = size };
	struct lcdboard_vcp_feature feature;
	const char *before = "vcp(";

	put(&window, "(prot(monitor)type(lcd)model(");
	put(&window, model->name);
	put_hex(&window, ")cmds(", LCDBOARD_DDC_GET);
	put_hex(&window, " ", LCDBOARD_DDC_GET_REPLY);
	put_hex(&window, " ", LCDBOARD_DDC_SET);
	if (lcdboard_vcp_find(model, VCP_H_FREQUENCY, &feature))
		put_hex(&window, " ", LCDBOARD_DDC_TIMING);
	put_hex(&window, " ", LCDBOARD_DDC_SAVE);
	put_hex(&window, " ", LCDBOARD_DDC_CAPABILITIES_REPLY);
	put_hex(&window, " ", LCDBOARD_DDC_CAPABILITIES);
	put(&window, ")");

	lcdboard_for_each_vcp(&feature, model) {
		if (window.len == size)
			return size;

		put_hex(&window, before, feature.code);
		if (feature.code == VCP_GAMMA)
			put_gammas(&window, &feature);
		else
			put_choices(&window, &feature);
		before = " ";
	}
	put(&window, ")mccs_ver(2.2))");

	return window.len;
}
