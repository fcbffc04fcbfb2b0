// SPDX-License-Identifier: GPL-2.0
/* Which host tcp://HOST:PORT means. Nothing here is looked up or connected to. */
#include "base/address.h"

/* This comes last, as it defines some of the same macros. */
#include "selftests/lib/patient_harness.h"

TEST(hosts)
{
	/* Each case has what is typed, the host for the resolver, and the port's name. */
	static const char *const cases[][3] = {
		{ "tcp://127.0.0.10:4001", "127.0.0.10", "tcp://127.0.0.10:4001" },
		{ "tcp://127.000.000.010:4001", "127.0.0.10", "tcp://127.0.0.10:4001" },
		{ "tcp://127.000.000.019:4001", "127.0.0.19", "tcp://127.0.0.19:4001" },
		{ "TCP://0127.077.08.0255:04001/", "127.77.8.255", "tcp://127.77.8.255:4001" },
		{ "tcp://[2001:DB8::7]:4001", "2001:db8::7", "tcp://[2001:db8::7]:4001" },
		{ "tcp://Wall-010.example:9761", "wall-010.example", "tcp://wall-010.example:9761" },
		{ "tcp://010.0.0.1.example:1", "010.0.0.1.example", "tcp://010.0.0.1.example:1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct address address;

		ASSERT_TRUE(address_parse(cases[i][0], &address)) TH_LOG("%s", cases[i][0]);
		EXPECT_STREQ(cases[i][1], address.host);
		EXPECT_STREQ(cases[i][2], address.name);
	}
}

TEST(other_numbers_mean_what_inet_aton_reads)
{
	/* One part that is hex or above 255 makes every part with a zero in front octal. */
	static const char *const cases[][2] = {
		{ "127.1", "127.0.0.1" },
		{ "127.010", "127.0.0.8" },
		{ "127.0.10", "127.0.0.10" },
		{ "127.0.256", "127.0.1.0" },
		{ "010", "0.0.0.8" },
		{ "2130706433", "127.0.0.1" },
		{ "0x7f000001", "127.0.0.1" },
		{ "127.0.0.0XA", "127.0.0.10" },
		{ "0x7f.0.0.010", "127.0.0.8" },
		{ "127.0.0.0377", "127.0.0.255" },
		{ "127.0.010.0377", "127.0.8.255" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *word __autofree = xasprintf("tcp://%s:4001", cases[i][0]);
		char *name __autofree = xasprintf("tcp://%s:4001", cases[i][1]);
		struct address address;

		ASSERT_TRUE(address_parse(word, &address)) TH_LOG("%s", word);
		EXPECT_STREQ(cases[i][1], address.host);
		EXPECT_STREQ(name, address.name);
	}
}

TEST(malformed_numbers_are_refused)
{
	static const char *const hosts[] = {
		"", ".", "127.08", "4294967296", "127.0.0.256", "127.0.0.0400", "127.0.08.0377",
		"127.0.0.4294967297", "127.0..10", "127.0.0.010.", "127.0.0.1.1", "127.1 x",
		"127.0.0.+1", "[]", "[127.0.0.010]", "[::ffff:127.0.0.010]",
	};

	for (size_t i = 0; i < ARRAY_SIZE(hosts); i++) {
		char *word __autofree = xasprintf("tcp://%s:4001", hosts[i]);
		struct address address;

		EXPECT_FALSE(address_parse(word, &address)) TH_LOG("%s", word);
	}
}

TEST(a_name_has_at_most_95_bytes)
{
	char *longest __autofree = xasprintf("tcp://h%083d:4001", 0);
	char *longer __autofree = xasprintf("tcp://h%084d:4001", 0);
	struct address address;

	ASSERT_TRUE(address_parse(longest, &address));
	EXPECT_STREQ(longest, address.name);
	EXPECT_FALSE(address_parse(longer, &address));
}

TEST_HARNESS_MAIN
