// SPDX-License-Identifier: GPL-2.0
/*
 * Every file of the board against the simulator. Polling is off, so that each
 * read-back crosses the wire.
 */
#include <errno.h>
#include <fnmatch.h>

#include "harness.h"
#include "expected.h"

#define AVAILABLE	"_available"
#define CURVE_POINTS	256

/* The SGX-1920 has over 500 files, and the debug guest is slow. */
#define WALK_LIMIT_S	800

/* One file under test. */
struct walk {
	struct __test_metadata *metadata;
	struct rig *rig;
	const struct expectation *e;
};

/* One "LEFT=RIGHT" of an expectation's values. */
struct pair {
	char left[64];
	char right[32];
};

#define CHECK(w, condition, format, ...)					\
	do {									\
		struct __test_metadata *_metadata = (w)->metadata;		\
										\
		EXPECT_TRUE(condition)						\
			TH_LOG("%s: " format, (w)->e->file, ##__VA_ARGS__);	\
	} while (0)

static bool next_pair(const char **values, char separator, struct pair *pair)
{
	const char *end = strchrnul(*values, separator);
	const char *equals = memrchr(*values, '=', end - *values);

	if (!equals)
		return false;

	snprintf(pair->left, sizeof(pair->left), "%.*s", (int)(equals - *values), *values);
	snprintf(pair->right, sizeof(pair->right), "%.*s", (int)(end - equals - 1), equals + 1);
	*values = *end ? end + 1 : end;

	return true;
}

static void check_write(const struct walk *w, const char *text, int expected)
{
	int error = board_write(w->rig->board, w->e->file, "%s\n", text);

	CHECK(w, error == expected, "writing \"%.40s\" gave %d, not %d", text, error, expected);
}

static void check_read(const struct walk *w, const char *text)
{
	const char *seen = board_get(w->rig->board, w->e->file);

	CHECK(w, !strcmp(seen, text), "read \"%s\", not \"%s\"", seen, text);
}

static __printf(2, 3) void tell_simulator(const struct walk *w, const char *format, ...)
{
	char command[128];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);

	CHECK(w, !sim_do(w->rig->port, "%s", command), "the simulator refused");
}

static void walk_value(const struct walk *w, const char *text, long wire)
{
	if (w->e->read_only) {
		tell_simulator(w, "set %s %ld", w->e->key, wire);
	} else {
		/* The PIP cannot take the main picture's source. */
		if (w->rig->model & DV && !strcmp(w->e->key, "pip_source"))
			tell_simulator(w, "set source %s", strcmp(text, "vga") ? "vga" : "dvi");
		check_write(w, text, 0);
		CHECK(w, rig_holds(w->rig, w->e->key, wire), "after writing %s", text);
	}

	check_read(w, text);
}

static long in_file(const struct expectation *e, long wire)
{
	return (wire - e->zero) * (e->unit ?: 1);
}

static void walk_number(const struct walk *w)
{
	const struct expectation *e = w->e;
	long step = e->step ?: 1;
	/* Off the centre, which is often the factory value, or the same when mirrored. */
	long wires[] = { e->high, e->low + (e->high - e->low) / step / 3 * step, e->low };

	for (size_t i = 0; i < COUNT_OF(wires); i++) {
		char text[32];

		snprintf(text, sizeof(text), "%ld", in_file(e, wires[i]));
		walk_value(w, text, wires[i]);
	}
}

static void walk_action(const struct walk *w, const struct pair *pair)
{
	long before = rig_number(w->rig, "count actions %s", pair->right);

	check_write(w, pair->left, 0);
	CHECK(w, WAIT_FOR_MS(rig_number(w->rig, "count actions %s", pair->right) == before + 1,
			     w->rig->model == PO ? WAIT_LIMIT_MS : 0),
	      "%s did not run once", pair->right);
}

static bool is_empty(const struct walk *w, const char *key)
{
	const char *value = sim_get(w->rig->port, key);

	return !*value || !strcmp(value, "0");
}

static void walk_pairs(const struct walk *w)
{
	const char *values = w->e->values;
	struct pair pair;

	while (next_pair(&values, w->e->kind == SCRIPT ? ';' : ' ', &pair)) {
		if (w->e->kind == WORDS) {
			walk_value(w, pair.left, strtol(pair.right, NULL, 0));
		} else if (w->e->kind == ACTION) {
			walk_action(w, &pair);
		} else if (w->e->kind == ERASER) {
			CHECK(w, !is_empty(w, pair.right), "%s is empty already", pair.right);
			check_write(w, pair.left, 0);
			CHECK(w, is_empty(w, pair.right), "%s was not erased", pair.right);
		} else {
			tell_simulator(w, "%s", pair.left);
			check_read(w, pair.right);
		}
	}
}

static void walk_swap(const struct walk *w)
{
	for (int i = 0; i < 2; i++) {
		long before = rig_number(w->rig, "get %s", w->e->key);

		check_write(w, "1", 0);
		CHECK(w, rig_holds(w->rig, w->e->key, !before), "nothing was swapped");
	}
}

static void walk_text(const struct walk *w)
{
	const char *const texts[] = { "x", "Thirty-four characters, no more ~!", w->e->key };

	for (size_t i = 0; i < COUNT_OF(texts); i++) {
		check_write(w, texts[i], 0);
		CHECK(w, !strcmp(sim_get(w->rig->port, w->e->key), texts[i]), "%s", texts[i]);
		check_read(w, texts[i]);
	}
}

/* The first, a middle and the last point. Each file writes its own middle value. */
static void walk_curve(const struct walk *w)
{
	int middle = strlen(w->e->key);
	char text[VALUE_SIZE], keys[sizeof(w->e->key)], *rest = keys;
	size_t length = 0;

	snprintf(text, sizeof(text), "100: %d", middle);
	check_write(w, text, 0);
	check_write(w, "255 254", 0);
	check_write(w, "254: 1 0", 0);

	for (int point = 0; point < CURVE_POINTS; point++) {
		int value = point < 2 || point > 253 ? 255 - point : point;

		length += snprintf(text + length, sizeof(text) - length, point ? " %d" : "%d",
				   point == 100 ? middle : value);
	}

	memcpy(keys, w->e->key, sizeof(keys));
	for (const char *key; (key = strsep(&rest, " "));)
		CHECK(w, !strcmp(sim_get(w->rig->port, key), text), "%s differs", key);
	if (!strchr(w->e->key, ' '))
		check_read(w, text);
}

static void walk_file(const struct walk *w)
{
	static void (*const walkers[ELSEWHERE])(const struct walk *w) = {
		[NUMBER] = walk_number, [WORDS] = walk_pairs, [ACTION] = walk_pairs,
		[ERASER] = walk_pairs, [SWAP] = walk_swap, [TEXT] = walk_text,
		[CURVE] = walk_curve, [SCRIPT] = walk_pairs,
	};

	if (w->e->before)
		tell_simulator(w, "%s", w->e->before);
	walkers[w->e->kind](w);
}

static bool has_word(const char *list, const char *word)
{
	char padded[VALUE_SIZE + 2], wanted[80];

	snprintf(padded, sizeof(padded), " %s ", list);
	snprintf(wanted, sizeof(wanted), " %s ", word);

	return strstr(padded, wanted);
}

/* The words may come in any order, but there must be no others. */
static void check_words(const struct walk *w, const char *offered)
{
	const char *values = w->e->values;
	size_t length = 0;
	struct pair pair;

	while (next_pair(&values, ' ', &pair)) {
		CHECK(w, has_word(offered, pair.left), "%s is not offered", pair.left);
		length += strlen(pair.left) + 1;
	}

	CHECK(w, strlen(offered) + 1 == length, "offers \"%s\"", offered);
}

static void refuse_number(const struct walk *w, long number)
{
	char text[32];

	snprintf(text, sizeof(text), "%ld", number);
	check_write(w, text, -EINVAL);
}

static void check_range(const struct walk *w, const char *offered)
{
	const struct expectation *e = w->e;
	long step = (e->step ?: 1) * (e->unit ?: 1);
	char range[64];

	snprintf(range, sizeof(range), "[%ld %ld %ld]", in_file(e, e->low), step,
		 in_file(e, e->high));
	CHECK(w, !strcmp(offered, range), "offers %s, not %s", offered, range);

	refuse_number(w, in_file(e, e->low) - step);
	refuse_number(w, in_file(e, e->high) + step);
	if (step > 1)
		refuse_number(w, in_file(e, e->low) + 1);
}

static void check_limits(const struct walk *w)
{
	static const char *const bad_curves[] = {
		"256", "-1", "256: 0", "255: 0 0", "0:", "1 2 x", "1 2 256", "-1: 0", "1: 2: 3",
	};
	char file[sizeof(w->e->file) + sizeof(AVAILABLE)], offered[VALUE_SIZE];

	snprintf(file, sizeof(file), "%s" AVAILABLE, w->e->file);
	CHECK(w, !board_read(w->rig->board, file, offered, sizeof(offered)), "has no %s", file);

	if (w->e->kind == TEXT) {
		CHECK(w, !strcmp(offered, "text 34"), "offers %s", offered);
		return;
	}

	check_write(w, "", -EINVAL);
	check_write(w, "1abc", -EINVAL);
	check_write(w, "4294967297", -EINVAL);

	if (w->e->kind == NUMBER) {
		check_range(w, offered);
	} else if (w->e->kind == CURVE) {
		CHECK(w, !strcmp(offered, "[0 1 255]"), "offers %s", offered);
		for (size_t i = 0; i < COUNT_OF(bad_curves); i++)
			check_write(w, bad_curves[i], -EINVAL);
	} else if (w->e->kind == SWAP) {
		CHECK(w, !strcmp(offered, "1"), "offers %s", offered);
	} else {
		check_words(w, offered);
	}
}

FIXTURE(walk) {
	struct rig rig;
	const struct expectation *list;
};

FIXTURE_SETUP(walk)
{
	rig_main(RIG);
	NEED_SIMULATOR();
	self->list = expectations(RIG->model);
	ASSERT_TRUE(board_wait(RIG->board, "status", "online"));
	ASSERT_EQ(0, rig_stop_polling(RIG));
}

FIXTURE_TEARDOWN(walk)
{
	if (sim_present())
		WRITE("poll_interval_ms", "2000");
}

static unsigned int mode_of(const struct expectation *e)
{
	if (e->read_only)
		return 0444;

	return e->kind == ACTION || e->kind == ERASER || e->kind == SWAP ||
	       strchr(e->key, ' ') ? 0200 : 0644;
}

TEST_F(walk, every_file_has_an_expectation)
{
	struct board_file *files;
	int count = board_files(RIG->board, &files);

	ASSERT_LT(0, count);

	for (const struct board_file *f = files; f < files + count; f++) {
		const struct expectation *e = self->list;
		const char *suffix = strstr(f->name, AVAILABLE);
		char *name = strndupa(f->name, suffix ? suffix - f->name : sizeof(f->name));

		while (*e->file && fnmatch(e->file, name, 0))
			e++;

		EXPECT_NE('\0', *e->file)
			TH_LOG("nothing says what %s means", f->name);
		if (*e->file && e->kind != ELSEWHERE) {
			EXPECT_EQ(suffix ? 0444 : mode_of(e), f->mode)
				TH_LOG("the mode of %s", f->name);
		}
	}
	free(files);
}

TEST_F(walk, ranges_are_the_datasheets)
{
	struct walk w = { _metadata, RIG, self->list };
	long before = rig_bytes_sent(RIG), writes = COUNT("writes") + COUNT("refused");

	for (; *w.e->file; w.e++)
		if (!w.e->read_only && w.e->kind != ELSEWHERE)
			check_limits(&w);

	/* NEC's displays are asked for their ranges. */
	EXPECT_EQ(writes, COUNT("writes") + COUNT("refused"));
	if (RIG->model != NEC)
		EXPECT_EQ(before, rig_bytes_sent(RIG));
}

static void walk_backlight(struct __test_metadata *_metadata, FIXTURE_DATA(walk) * self)
{
	long top = RIG->model == G19 ? 0x3f : RIG->model == SGX ? 0xbf :
		   RIG->model == GALAXY ? 0x8a : 100;

	for (long level = 0; level <= top; level = level ? level + top - top / 3 : top / 3) {
		EXPECT_EQ(0, backlight_write(RIG->board, "brightness", "%ld", level));
		EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", level));
	}

	EXPECT_EQ(0, backlight_write(RIG->board, "bl_power", "4"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "backlight_on", 0));
	EXPECT_EQ(0, backlight_write(RIG->board, "bl_power", "0"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "backlight_on", 1));
}

static void walk_files(struct __test_metadata *_metadata, FIXTURE_DATA(walk) * self)
{
	struct walk w = { _metadata, RIG, self->list };
	int count = 0;

	for (; *w.e->file; w.e++) {
		if (w.e->kind != ELSEWHERE) {
			walk_file(&w);
			count++;
		}
	}

	TH_LOG("%d files", count);
	EXPECT_EQ(0, COUNT("refused"));

	/* Other tests may follow in the same guest. */
	if (RIG->model & FIRST)
		EXPECT_EQ(0, WRITE("factory_reset", "confirm"));
}

TEST_F_TIMEOUT(walk, every_value_and_every_command_of_the_datasheet, WALK_LIMIT_S)
{
	char missing[VALUE_SIZE];

	walk_backlight(_metadata, self);
	walk_files(_metadata, self);

	/* The driver switches acknowledgements on only when it has to. */
	if (RIG->model & (DV | NEW_DV)) {
		ASSERT_EQ(0, sim_do(RIG->port, "set ack 0"));
		ASSERT_TRUE(WAIT_FOR(!WRITE("source", "dvi")));
	}

	ASSERT_EQ(0, sim_query(RIG->port, missing, sizeof(missing), "missing"));
	/* LG's temperature has a test of its own, and the driver has no use for the others. */
	EXPECT_STREQ(RIG->model == NEC ? "temperature:query" : RIG->model != SIGNAGE ? "" :
		     "temperature:query screen_off:query", missing);
	EXPECT_EQ(0, COUNT("forbidden"));
}

TEST_HARNESS_MAIN
