/* SPDX-License-Identifier: GPL-2.0 */
/* cppcheck sees neither the kernel's headers nor the harness. These let it parse our files. */

#define __printf(string, first)
#define __init
#define __exit
#define __user
#define __maybe_unused

#define FIXTURE(fixture)		struct fixture##_data
#define FIXTURE_DATA(fixture)		struct fixture##_data
#define FIXTURE_SETUP(fixture)		void fixture##_setup(struct fixture##_data *self)
#define FIXTURE_TEARDOWN(fixture)	void fixture##_teardown(struct fixture##_data *self)
#define FIXTURE_VARIANT(fixture)	struct fixture##_variant
#define FIXTURE_VARIANT_ADD(fixture, name) const struct fixture##_variant fixture##_##name =
#define TEST(name)			void test_##name(void)
#define TEST_F(fixture, name)		void fixture##_##name(struct fixture##_data *self)
#define TEST_F_TIMEOUT(fixture, name, seconds) TEST_F(fixture, name)
#define TEST_HARNESS_MAIN
