// SPDX-License-Identifier: GPL-2.0
/* save harms no file and says what it left out, and restore says what it did. */
#include <signal.h>

#include "harness.h"
#include "ctl.h"

#define DIR "/tmp/backup/"
#define SAVED DIR "saved.conf"
#define ON "-d lcdboard1 "

static long counted(const char *port, const char *counter)
{
	char text[32];

	return sim_query(port, text, sizeof(text), "count %s", counter) ? -1 : atol(text);
}

FIXTURE(backup) {
};

FIXTURE_SETUP(backup)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, ctl("detach --all"));
	ASSERT_EQ(0, shell(NULL, 0, "rm -rf " DIR " && mkdir -m 1777 " DIR));
	ASSERT_EQ(0, sim_do("main", "fault none"));
	ASSERT_TRUE(board_wait(test_board(), "status", "online"));
}

FIXTURE_TEARDOWN(backup)
{
}

TEST_F(backup, another_users_link_is_not_followed)
{
	ASSERT_EQ(0, put_file("/tmp/mine", "precious"));
	ASSERT_EQ(0, shell(NULL, 0, "ln -s /tmp/mine " SAVED " && chown -h 65534 " SAVED));
	EXPECT_CTL(1, "Permission denied", "save " SAVED);
	EXPECT_STREQ("precious", file_get("/tmp/mine"));

	/* Our own link stays one. */
	ASSERT_EQ(0, shell(NULL, 0, "chown -h 0 " SAVED));
	EXPECT_CTL(0, "", "save " SAVED);
	EXPECT_EQ(0, shell(NULL, 0, "test -L " SAVED " && grep -q ^contrast /tmp/mine"));
}

TEST_F(backup, a_file_keeps_its_owner_and_a_log_its_lines)
{
	ASSERT_EQ(0, shell(NULL, 0, "touch " SAVED "; chown 65534:44 " SAVED "; chmod 664 " SAVED));
	EXPECT_CTL(0, "", "save " SAVED);
	EXPECT_CTL(0, "65534:44 664", "list >/dev/null; stat -c '%%u:%%g %%a' " SAVED);
	EXPECT_EQ(0, shell(NULL, 0, "test \"$(ls -A " DIR ")\" = saved.conf"));

	ASSERT_EQ(0, put_file(DIR "log", "earlier\n"));
	EXPECT_CTL(0, "earlier\n# Load with", "save /proc/self/fd/1 >>" DIR "log && cat " DIR "log");
	EXPECT_CTL(1, "No space left", "save 2>&1 >/dev/full");
}

TEST_F(backup, a_full_disk_keeps_the_old_file)
{
	ASSERT_EQ(0, shell(NULL, 0, "mount -t tmpfs -o size=4k tmpfs " DIR));
	EXPECT_EQ(0, put_file(SAVED, "precious"));
	EXPECT_CTL(1, "No space left", "save " SAVED);
	EXPECT_STREQ("precious", file_get(SAVED));
	EXPECT_EQ(0, shell(NULL, 0, "test \"$(ls -A " DIR ")\" = saved.conf"));
	ASSERT_EQ(0, shell(NULL, 0, "umount " DIR));
}

TEST_F(backup, a_closed_descriptor_harms_no_file)
{
	static const char *const closed[] = { "<&-", ">&-", "2>&-", "<&- >&- 2>&-" };

	EXPECT_CTL(0, "", "save " SAVED " && cp " SAVED " " DIR "copy");
	for (size_t i = 0; i < ARRAY_SIZE(closed); i++) {
		/* This save fails, because the file holds many more settings. */
		EXPECT_EQ(1, shell(NULL, 0, "lcdboardctl --json save " SAVED " contrast %s", closed[i]));
		EXPECT_EQ(0, shell(NULL, 0, "cmp " SAVED " " DIR "copy")) TH_LOG("with %s", closed[i]);
	}

	EXPECT_EQ(0, shell(NULL, 0, "lcdboardctl save " DIR "new <&- >&- 2>&-"));
	EXPECT_EQ(0, shell(NULL, 0, "cmp " DIR "new " DIR "copy"));

	/* Settings that went nowhere, or came from nowhere, must not pass for a success. */
	EXPECT_CTL(1, "Bad file descriptor", "save 2>&1 >&-");
	EXPECT_CTL(1, "Bad file descriptor", "restore - <&-");
}

TEST_F(backup, the_path_is_checked_first)
{
	ASSERT_EQ(0, attach_fast("g19al-02"));
	EXPECT_CTL(1, "cannot write " DIR "none/file", ON "save " DIR "none/file");
	EXPECT_EQ(0, counted("spare", "queries treble"));
	EXPECT_CTL(0, "", ON "save " SAVED);
	EXPECT_LT(0, counted("spare", "queries treble"));
}

TEST_F(backup, a_late_reply_is_survived)
{
	ASSERT_EQ(0, attach_fast("galaxy-4"));
	ASSERT_EQ(0, sim_do("spare", "fault late 2500 1 query:hue"));
	EXPECT_CTL(0, "\nhue = ", ON "save");
}

TEST_F(backup, names_choose_what_is_saved)
{
	EXPECT_CTL(0, "audio/volume = ", "save - audio contrast");
	EXPECT_SAID("\ncontrast = ");
	EXPECT_EQ(NULL, strstr(said, "hue"));
	EXPECT_CTL(2, "the file comes before the names", "save audio contrast");
	EXPECT_CTL(1, "did you mean 'contrast'", "save - contrst");

	ASSERT_EQ(0, put_file(DIR "port.conf", "port = ttyS9"));
	EXPECT_CTL(1, "stores a port", "save " DIR "port.conf");
	EXPECT_CTL(0, "", "save " SAVED " && echo a stray line >>" SAVED);
	EXPECT_CTL(1, "--force replaces it", "save " SAVED " contrast");
	EXPECT_EQ(0, shell(NULL, 0, "grep -q ^hue " SAVED));
	EXPECT_CTL(0, "", "save --force " SAVED " contrast");
	EXPECT_EQ(1, shell(NULL, 0, "grep -q ^hue " SAVED));
}

TEST_F(backup, a_board_that_cannot_be_read_keeps_the_backup)
{
	char board[NAME_SIZE];

	ASSERT_EQ(0, attach_fast("po-series"));
	ASSERT_EQ(0, prove_settings("lcdboard1"));
	EXPECT_CTL(0, "", ON "save " SAVED " && cp " SAVED " " DIR "copy");
	ASSERT_EQ(0, spare_detach());

	ASSERT_EQ(0, spare_attach("po-series", 115200, board));
	EXPECT_CTL(0, "", ON "set backlight 50");
	EXPECT_CTL(1, "so it is left as it is", ON "save " SAVED);
	EXPECT_SAID("contrast");
	EXPECT_EQ(0, shell(NULL, 0, "cmp " SAVED " " DIR "copy"));
}

TEST_F(backup, what_the_driver_only_remembers_is_not_trusted)
{
	ASSERT_EQ(0, attach_fast("po-series"));
	ASSERT_EQ(0, sim_do("spare", "style power-only"));
	ASSERT_EQ(0, put_file(SAVED, "soft_power = 1\nbacklight = 70\ncontrast = 40"));
	EXPECT_CTL(0, "", ON "restore " SAVED);
	ASSERT_EQ(0, sim_do("spare", "set backlight 0") ?: sim_do("spare", "set contrast 5"));
	EXPECT_CTL(2, "nothing was compared", ON "diff " SAVED);
	EXPECT_CTL(0, "", ON "restore " SAVED);
	EXPECT_TRUE(sim_wait("spare", "backlight", "70"));
	EXPECT_TRUE(sim_wait("spare", "contrast", "40"));
}

TEST_F(backup, what_cannot_come_back_is_named)
{
	ASSERT_EQ(0, attach_fast("galaxy-4"));
	ASSERT_EQ(0, sim_do("spare", "clear"));
	EXPECT_CTL(0, "gains of the other colour temperatures", ON "save " SAVED);
	EXPECT_SAID("freeze");
	EXPECT_EQ(0, shell(NULL, 0, "grep -q '^# freeze is left out' " SAVED
			   " && grep -q '^# the gains' " SAVED));
	EXPECT_JSON(0, "\"left_out\":[\"freeze\"", ON "save");
	EXPECT_CTL(0, "", ON "diff " SAVED);
	EXPECT_EQ(0, counted("spare", "writes") + counted("spare", "actions"));

	EXPECT_CTL(0, "", ON "set backlight_power off");
	EXPECT_CTL(0, "backlight_power: off -> on", ON "restore " SAVED);
	EXPECT_STREQ("1", sim_get("spare", "backlight_on"));
}

TEST_F(backup, a_contradiction_gets_a_warning)
{
	ASSERT_EQ(0, attach_fast("sgx-1920"));
	ASSERT_EQ(0, put_file(SAVED, "source = hdmi\ncontrast = 60\nsource_hdmi/contrast = 180"));
	EXPECT_CTL(0, ":3: source_hdmi/contrast = 180 is not used", ON "restore " SAVED);
	EXPECT_STREQ("60", board_get("lcdboard1", "source_hdmi/contrast"));

	/* The file's contrast is that of the file's source. */
	EXPECT_CTL(0, "", ON "set source vga contrast 33");
	EXPECT_CTL(1, "source: vga -> hdmi", ON "diff " SAVED);
	EXPECT_EQ(NULL, strstr(said, "33"));
}

TEST_F(backup, a_half_failed_restore_lists_its_changes)
{
	ASSERT_EQ(0, attach_fast("galaxy-4"));
	EXPECT_CTL(0, "", ON "set soft_power off");
	ASSERT_EQ(0, sim_do("spare", "refuse contrast"));
	ASSERT_EQ(0, put_file(SAVED, "model = Galaxy4\nhue = 4\ncontrast = 3\nsoft_power = 1"));
	EXPECT_CTL(1, "hue: 0 -> 4", ON "restore " SAVED);
	EXPECT_STREQ("0", sim_get("spare", "power"));
	ASSERT_EQ(0, put_file(SAVED, "hue = 5\ncontrast = 3"));
	EXPECT_JSON(1, "{\"name\":\"hue\",\"from\":4,\"to\":5}", ON "restore " SAVED);
	EXPECT_SAID("\"error\":");
}

/* A higher level goes last. It is never confirmed, so the restore still waits when the signal comes. */
TEST_F(backup, an_interrupted_restore_puts_the_power_back)
{
	FILE *restore;
	int pid;

	ASSERT_EQ(0, attach_fast("galaxy-4"));
	EXPECT_CTL(0, "", ON "set soft_power off");
	ASSERT_EQ(0, sim_do("spare", "style standby"));
	ASSERT_EQ(0, sim_do("spare", "fault lose all write:backlight"));
	ASSERT_EQ(0, put_file(SAVED, "hue = 4\nbacklight = 130\nsoft_power = 1"));
	restore = popen("echo $$; exec lcdboardctl " ON "restore " SAVED " 2>&1", "r");
	ASSERT_EQ(1, fscanf(restore, "%d", &pid));
	ASSERT_TRUE(sim_wait("spare", "backlight", "130"));
	ASSERT_EQ(0, kill(pid, SIGTERM));

	said[fread(said, 1, 4096, restore)] = '\0';
	EXPECT_EQ(1, WEXITSTATUS(pclose(restore)));
	EXPECT_SAID("hue: 0 -> 4");
	EXPECT_SAID("interrupted");
	EXPECT_STREQ("0", sim_get("spare", "power"));
}

TEST_HARNESS_MAIN
