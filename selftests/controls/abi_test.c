// SPDX-License-Identifier: GPL-2.0
/*
 * The files in sysfs against the "What:" lines of Documentation/ABI/testing,
 * which the runner copies beside this program. $LCDBOARD_ABI names another place.
 */
#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <sys/stat.h>

#include "harness.h"
#include "rig.h"

#define MAX_ENTRIES	512
#define BOARD_PREFIX	BOARD_CLASS "/lcdboardN/"

struct entry {
	char pattern[128];
	bool used;
};

static struct entry entries[MAX_ENTRIES];
static size_t nr_entries;

static void read_entries(const char *path)
{
	FILE *file = fopen(path, "r");
	char line[256];

	while (file && nr_entries < MAX_ENTRIES && fgets(line, sizeof(line), file))
		nr_entries += sscanf(line, "What: %127s", entries[nr_entries].pattern) == 1;

	if (file)
		fclose(file);
}

static bool documented(const char *path)
{
	bool found = false;

	for (struct entry *entry = entries; entry < entries + nr_entries; entry++) {
		if (!fnmatch(entry->pattern, path, FNM_PATHNAME)) {
			entry->used = true;
			found = true;
		}
	}

	return found;
}

static void check_board(struct __test_metadata *_metadata, const struct rig *rig)
{
	struct board_file *files;
	int count = board_files(rig->board, &files);

	ASSERT_LT(0, count);

	for (int i = 0; i < count; i++) {
		char path[PATH_MAX];

		snprintf(path, sizeof(path), BOARD_PREFIX "%s", files[i].name);
		EXPECT_TRUE(documented(path))
			TH_LOG("%s has no entry", path);
	}
	free(files);
}

FIXTURE(abi) {
	struct rig rig;
};

FIXTURE_SETUP(abi)
{
	char pattern[PATH_MAX];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/*", getenv("LCDBOARD_ABI") ?: "testing");
	if (glob(pattern, 0, NULL, &found)) {
		ASSERT_FALSE(sim_present())
			TH_LOG("the guest needs --copy Documentation/ABI/testing");
		SKIP(return, "needs LCDBOARD_ABI=.../Documentation/ABI/testing");
	}

	for (size_t i = 0; i < found.gl_pathc; i++)
		read_entries(found.gl_pathv[i]);
	globfree(&found);
	ASSERT_GT(MAX_ENTRIES, nr_entries);
}

FIXTURE_TEARDOWN(abi)
{
	spare_detach();
}

TEST_F(abi, the_class_and_the_module)
{
	glob_t found;

	ASSERT_EQ(0, glob("/sys/{class/lcdboard,module/lcdboard/parameters}/*", GLOB_BRACE, NULL,
			  &found));

	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct stat status;

		ASSERT_EQ(0, lstat(found.gl_pathv[i], &status));
		EXPECT_TRUE(!S_ISREG(status.st_mode) || documented(found.gl_pathv[i]))
			TH_LOG("%s has no entry", found.gl_pathv[i]);
	}
	globfree(&found);
}

TEST_F(abi, this_board)
{
	rig_main(RIG);
	check_board(_metadata, RIG);
}

TEST_F(abi, every_model_has_entries_and_every_entry_a_file)
{
	NEED_SIMULATOR();

	for (unsigned int model = G19; model & EVERY; model <<= 1) {
		ASSERT_EQ(0, rig_attach(RIG, model, NULL));
		check_board(_metadata, RIG);
		ASSERT_EQ(0, spare_detach());
	}

	/* These options bring files of their own. */
	ASSERT_EQ(0, port_attach(spare_tty(), "model=g19al-02 set-ids=1 label=left"));
	ASSERT_EQ(0, port_board(spare_tty(), RIG->board));
	check_board(_metadata, RIG);

	for (const struct entry *entry = entries; entry < entries + nr_entries; entry++) {
		EXPECT_TRUE(entry->used || fnmatch(BOARD_PREFIX "*", entry->pattern, 0) ||
			    strstr(entry->pattern, "/i2c-"))
			TH_LOG("no board has %s", entry->pattern);
	}
}

TEST_HARNESS_MAIN
