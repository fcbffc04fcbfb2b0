// SPDX-License-Identifier: GPL-2.0
/* The quirks: how users type them, and which protocols and controls they concern. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/lcdboard/protocol.h>
#include <linux/string.h>

/* Every protocol has these. */
#define COMMON_QUIRKS	(BIT(LCDBOARD_BACKLIGHT_MAX) | BIT(LCDBOARD_REPLY_MS) | \
			 BIT(LCDBOARD_GAP_MS) | BIT(LCDBOARD_WRITE_ONLY) | BIT(LCDBOARD_NO_PROBE) | \
			 BIT(LCDBOARD_OFFLINE_DISCONNECTS))

/* A quirk without a range takes no number. */
static const struct {
	const char *name;
	u16 min;
	u16 max;
} known[LCDBOARD_NUM_QUIRKS] = {
	[LCDBOARD_BACKLIGHT_MAX] = { "backlight-max", 1, 0xff },
	[LCDBOARD_REPLY_MS] = { "reply-ms", 100, LCDBOARD_MAX_REPLY_MS },
	[LCDBOARD_GAP_MS] = { "gap-ms", 1, 1000 },
	[LCDBOARD_WRITE_ONLY] = { "write-only" },
	[LCDBOARD_NO_PROBE] = { "no-probe" },
	[LCDBOARD_NO_ECHO] = { "no-echo" },
	[LCDBOARD_NO_KEY_ECHO] = { "no-key-echo" },
	[LCDBOARD_NO_POWER_QUERY] = { "no-power-query" },
	[LCDBOARD_NO_SWITCH_QUERY] = { "no-switch-query" },
	[LCDBOARD_NO_DIMMING_QUERY] = { "no-dimming-query" },
	[LCDBOARD_NO_FREQUENCY_QUERY] = { "no-frequency-query" },
	[LCDBOARD_NO_PER_SOURCE] = { "no-per-source" },
	[LCDBOARD_ANSWERS_SETS] = { "answers-sets" },
	[LCDBOARD_OFFLINE_DISCONNECTS] = { "offline-disconnects" },
	[LCDBOARD_PORT_STAYS_OPEN] = { "port-stays-open" },
	[LCDBOARD_NO_OVERLAP] = { "no-overlap" },
	[LCDBOARD_SOURCE_BY_KB] = { "source-by-kb" },
	[LCDBOARD_WALL_ROWS_FIRST] = { "wall-rows-first" },
};

const char *lcdboard_quirk_name(enum lcdboard_quirk quirk)
{
	return known[quirk].name;
}

static bool suits(const struct lcdboard_protocol *protocol, unsigned int quirk)
{
	return (COMMON_QUIRKS | protocol->quirks) & BIT(quirk);
}

static u16 max_of(const struct lcdboard_protocol *protocol, unsigned int quirk)
{
	return quirk == LCDBOARD_BACKLIGHT_MAX ? protocol->max_step : known[quirk].max;
}

/* In a module parameter a comma separates the ports, so a plus sign will do too. */
static bool is_separator(char c)
{
	return c && strchr(" \t\r\n,+", c);
}

static int parse_one(const struct lcdboard_protocol *protocol, const char *text, size_t len,
		     struct lcdboard_quirks *quirks)
{
	const char *equals = memchr(text, '=', len);
	const size_t name_len = equals ? (size_t)(equals - text) : len;

	for (unsigned int i = 0; i < LCDBOARD_NUM_QUIRKS; i++) {
		s32 number = 1;

		if (!suits(protocol, i) || strlen(known[i].name) != name_len ||
		    strncasecmp(text, known[i].name, name_len))
			continue;
		if (!equals != !known[i].max)
			return -EINVAL;
		if (equals && (lcdboard_parse_decimal(equals + 1, len - name_len - 1, &number) ||
			       number < known[i].min || number > max_of(protocol, i)))
			return -EINVAL;
		quirks->values[i] = number;

		return 0;
	}

	return -EINVAL;
}

/**
 * lcdboard_quirks_parse() - read a list such as "no-probe,reply-ms=500"
 * @protocol: the board's; a quirk of another protocol is refused
 * @text: the input, which needs no terminator
 * @len: its length
 * @quirks: gets these added; of two numbers for one quirk, the later counts
 *
 * Return: 0, or -EINVAL with @quirks as it was.
 */
int lcdboard_quirks_parse(const struct lcdboard_protocol *protocol, const char *text, size_t len,
			  struct lcdboard_quirks *quirks)
{
	struct lcdboard_quirks parsed = *quirks;
	size_t start = 0;

	for (size_t end = 0; end <= len; end++) {
		if (end < len && !is_separator(text[end]))
			continue;
		if (end > start && parse_one(protocol, text + start, end - start, &parsed))
			return -EINVAL;
		start = end + 1;
	}
	*quirks = parsed;

	return 0;
}

/**
 * lcdboard_quirks_format() - write the quirks in force, with spaces between them
 * @quirks: the quirks
 * @buf: where to write
 * @size: the size of @buf, which is not 0
 *
 * Return: the length written.
 */
int lcdboard_quirks_format(const struct lcdboard_quirks *quirks, char *buf, size_t size)
{
	int len = 0;

	*buf = '\0';
	for (unsigned int i = 0; i < LCDBOARD_NUM_QUIRKS; i++) {
		if (!quirks->values[i])
			continue;
		len += scnprintf(buf + len, size - len, "%s%s", len ? " " : "", known[i].name);
		if (known[i].max)
			len += scnprintf(buf + len, size - len, "=%u", quirks->values[i]);
	}

	return len;
}

/**
 * lcdboard_quirks_list() - write the known quirks and their ranges, for an error message
 * @protocol: the board's
 * @buf: where to write
 * @size: the size of @buf
 *
 * Return: the length written.
 */
int lcdboard_quirks_list(const struct lcdboard_protocol *protocol, char *buf, size_t size)
{
	int len = 0;

	for (unsigned int i = 0; i < LCDBOARD_NUM_QUIRKS; i++) {
		if (!suits(protocol, i))
			continue;
		len += scnprintf(buf + len, size - len, "%s%s", len ? " " : "", known[i].name);
		if (known[i].max)
			len += scnprintf(buf + len, size - len, "=%u..%u", known[i].min,
					 max_of(protocol, i));
	}

	return len;
}

/* Return: the quirk that says that a control's query is absent, or LCDBOARD_NO_QUIRK. */
enum lcdboard_quirk lcdboard_query_quirk(const struct lcdboard_control *control)
{
	static const u8 quirks[LCDBOARD_NUM_ROLES] = {
		[LCDBOARD_ROLE_POWER] = LCDBOARD_NO_POWER_QUERY,
		[LCDBOARD_ROLE_LIGHT] = LCDBOARD_NO_SWITCH_QUERY,
		[LCDBOARD_ROLE_DIMMING_MODE] = LCDBOARD_NO_DIMMING_QUERY,
		[LCDBOARD_ROLE_DIMMING_RATE] = LCDBOARD_NO_FREQUENCY_QUERY,
		[LCDBOARD_ROLE_PER_SOURCE] = LCDBOARD_NO_PER_SOURCE,
	};

	return quirks[control->role] ?: LCDBOARD_NO_QUIRK;
}
