// SPDX-License-Identifier: MIT
/* What the images do by themselves, through the public functions and over a fake card. */
#include <sys/stat.h>

#include "fieldbus/images/module.h"
#include "tests/fieldbus/images/fake_card.h"
#include "tests/lib/unit.h"

#define REGISTERS 128
#define REG_CONFIG_ERRSTS 0x0a
#define REG_LOADVAL 0x23
#define ROUNDS 600

static struct tally_image *image;
static char folder[sizeof("/tmp/tally-images-XXXXXX")];
static char file[sizeof(folder) + sizeof("/fake-turck0.registers")];
static char message[TALLY_IMAGE_MESSAGE_SIZE];
static uint8_t input[TALLY_IMAGE_SIZE_MAX];

static int set_up(UNUSED void **state)
{
	memcpy(folder, "/tmp/tally-images-XXXXXX", sizeof(folder));
	assert_non_null(mkdtemp(folder));
	snprintf(file, sizeof(file), "%s/fake-turck0.registers", folder);
	return 0;
}

static int tear_down(UNUSED void **state)
{
	tally_image_close(TAKE(image));
	tally_set_free(fake_card.set);
	fake_card = (struct fake_card){ 0 };
	unlink(file);
	rmdir(folder);
	return 0;
}

static int reopen(const char *kind, const char *in_folder)
{
	tally_image_close(TAKE(image));
	return tally_image_open(kind, NULL, 0, in_folder, &image, message);
}

static void assert_message(const char *words)
{
	if (!strstr(message, words))
		fail_msg("'%s' lacks '%s'", message, words);
}

static int exchange(const uint8_t *output, size_t size)
{
	return tally_image_exchange(image, output, size, input, message);
}

/* Gives REG_WR_ACCEPT, or an errno. */
static int write_register(unsigned int address, uint32_t value)
{
	uint8_t output[TALLY_IMAGE_TURCK_SIZE] = { [6] = address };
	int r = exchange(output, sizeof(output));

	output[5] = 0x80;
	put_le32(output + 8, value);
	if (r >= 0)
		r = exchange(output, sizeof(output));
	return r < 0 ? r : input[6] >> 7;
}

/* Gives -1 for REG_RD_ABORT. */
static int64_t read_register(unsigned int address)
{
	const uint8_t output[TALLY_IMAGE_TURCK_SIZE] = { [7] = address };

	assert_int_equal(exchange(output, sizeof(output)), sizeof(output));
	assert_int_equal(input[7], address);
	if (!(input[6] & 0x20))
		return get_le32(input + 8);
	assert_int_equal(get_le32(input + 8), 0);
	return -1;
}

TEST(each_register_has_the_manuals_access)
{
	/* Absent, read-only, volatile, stored, or the special function; a line for each 0x20. */
	static const char map[] = "-rrrfrrrrrr-rrrrrrrrrrrrr---ssss"
				  "vr-sssssrsssrsrss---------------"
				  "vr-sssssrsssrsrss---------------"
				  "vvvvsrrrssss----vvvvsrrrssss----";

	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), 0);
	for (unsigned int address = 0; address < REGISTERS; address++) {
		assert_int_equal(read_register(address) < 0, strchr("-f", map[address]) != NULL);
		assert_int_equal(write_register(address, 0x1000 + address),
				 strchr("vs", map[address]) != NULL);
	}

	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), 0);
	for (unsigned int address = 0; address < REGISTERS; address++)
		if (map[address] == 's')
			assert_int_equal(read_register(address), 0x1000 + address);
		else if (map[address] == 'v' && address >= 0x60)
			assert_int_equal(read_register(address), 0x1008 + address);
}

TEST(the_registers_start_with_the_manuals_values)
{
	static const uint32_t rows[][2] = {
		{ 0x01, 0xaa55cc33 }, { 0x02, 0x0102 },	    { 0x0a, 0 },
		{ 0x23, 0 },	      { 0x24, 0x80000000 }, { 0x25, 0x7fffffff },
		{ 0x44, 0x80000000 }, { 0x45, 0x7fffffff }, { 0x26, 0 },
		{ 0x47, 0 },	      { 0x29, 10 },	    { 0x2a, 1 },
		{ 0x4b, 1 },	      { 0x2d, 0 },	    { 0x2f, 10 },
		{ 0x50, 10 },	      { 0x60, 0x5dc0 },	    { 0x71, 0x7fffffff },
		{ 0x62, 0x2ee0 },     { 0x73, 0x2ee0 },	    { 0x64, 0x2710 },
		{ 0x1f, 0x70616040 },
	};

	assert_int_equal(reopen(TALLY_IMAGE_TURCK, NULL), 0);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		assert_int_equal(read_register(rows[i][0]), rows[i][1]);
}

TEST(an_inconsistent_value_is_stored_and_flagged)
{
	/* A first write, a second, and REG_CONFIG_ERRSTS. The count is 0. */
	static const uint32_t rows[][5] = {
		{ 0x25, 9, 0x23, 10, 0x02 },
		{ 0x25, 9, 0x23, 9, 0 },
		{ 0x24, 0, 0x25, 0, 0x04 },
		{ 0x24, 5, 0x25, 4, 0x1f },
		{ 0x25, 9, 0x26, 10, 0x08 },
		{ 0x44, -9, 0x47, -10, 0x1000 },
		{ 0x2a, 0, 0x4b, 0, 0x2020 },
		{ 0x29, 0, 0x49, 17801, 0x4040 },
		{ 0x29, 1, 0x49, 17800, 0 },
		{ 0x1c, 0x00100004, 0x29, 0, 0 },
		{ 0x1c, 0x00150000, 0x1e, 0x21200213, 0x80000080 },
		{ 0x60, 0x442, 0x70, 0x440, 0x03000000 },
		{ 0x61, 1, 0x71, 0xfffffff0, 0x02010000 },
		{ 0x60, 0xffffffff, 0x71, 0xffffffff, 0x08040000 },
		{ 0x1d, 0x013f1000, 0x62, 0x221, 0 },
		{ 0x1d, 0x013f1000, 0x63, 0x220, 0x020000 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		assert_int_equal(reopen(TALLY_IMAGE_TURCK, NULL), 0);
		assert_int_equal(write_register(rows[i][0], rows[i][1]), 1);
		assert_int_equal(write_register(rows[i][2], rows[i][3]), 1);
		assert_int_equal(read_register(rows[i][2]), rows[i][3]);
		assert_int_equal(read_register(REG_CONFIG_ERRSTS), rows[i][4]);
		assert_int_equal(input[6] & 0x10, rows[i][4] ? 0x10 : 0);
	}
}

static void overwrite(long offset, const char *text)
{
	FILE *stream = fopen(file, "r+");

	assert_non_null(stream);
	assert_int_equal(fseek(stream, offset, offset < 0 ? SEEK_END : SEEK_SET), 0);
	fputs(text, stream);
	fclose(stream);
}

TEST(a_damaged_or_newer_file_is_refused_and_leaves_no_claim)
{
	struct stat status;

	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), 0);
	assert_int_equal(write_register(REG_LOADVAL, 7), 1);
	overwrite(-2, "g");
	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), -EBADMSG);
	assert_message("fake-turck0.registers is damaged");
	assert_int_equal(fake_card.claims, 0);

	overwrite(-2, "0");
	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), 0);
	assert_int_equal(stat(file, &status), 0);
	assert_int_equal(truncate(file, status.st_size - strlen("0x7b = 0x00002ee0\n")), 0);
	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), -EBADMSG);
	overwrite(strlen("# tallycard format "), "2");
	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), -EPROTONOSUPPORT);
}

TEST(a_write_that_cannot_be_stored_does_not_happen)
{
	assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), 0);
	assert_int_equal(rmdir(folder), 0);
	assert_int_equal(write_register(REG_LOADVAL, 7), -ENOENT);
	assert_message("cannot store the registers");
	assert_int_equal(read_register(REG_LOADVAL), 0);
}

/* Whichever request fails, the register, its file and the card agree afterwards. */
TEST(an_exchange_that_fails_changes_no_register)
{
	const uint8_t output[TALLY_IMAGE_TURCK_SIZE] = {
		[0] = 0x22, [5] = 0x80, REG_LOADVAL, [8] = 7
	};
	struct tally_value preset;
	int r = -EIO;

	for (unsigned int request = 1; r < 0; request++) {
		unlink(file);
		assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), 0);
		fake_card.failing = fake_card.requests + request;
		r = exchange(output, sizeof(output));
		fake_card.failing = 0;
		assert_true(r == -EIO || (r > 0 && request > 10));

		tally_set_get(fake_card.set, client_channel("counter", 0),
			      field_named("counter0.preset"), &preset);
		assert_int_equal(preset.number, r < 0 ? 0 : 7);
		assert_int_equal(read_register(REG_LOADVAL), preset.number);
		assert_int_equal(reopen(TALLY_IMAGE_TURCK, folder), 0);
		assert_int_equal(read_register(REG_LOADVAL), preset.number);
	}
}

TEST(wrong_sizes_and_unknown_messages_reach_no_card)
{
	static const struct {
		const char *kind;
		size_t first;
		size_t size;
		int error;
		const char *reason;
	} rows[] = {
		{ TALLY_IMAGE_TURCK, 2, 23, EMSGSIZE, "has 24 bytes, not 23" },
		{ TALLY_IMAGE_TURCK_PROFIBUS, 2, 25, EMSGSIZE, "has 24 bytes, not 25" },
		{ TALLY_IMAGE_X20CM1201, 0, 0, EMSGSIZE, "has 8 bytes, not 0" },
		{ TALLY_IMAGE_X20DS1928, 0, 0, EMSGSIZE, "is empty" },
		{ TALLY_IMAGE_X20DS1928, 0x05, 4, EMSGSIZE, "has the size 5, not 4" },
		{ TALLY_IMAGE_X20DS1928, 0x00, 32, EMSGSIZE, "has the size 1, not 32" },
		{ TALLY_IMAGE_X20DS1928, 0x02, 1, EINVAL, "no command 0x02" },
		{ TALLY_IMAGE_X20DS1928, 0x0c, 2, EINVAL, "no command 0x0c" },
		{ TALLY_IMAGE_X20DS1928, 0x08, 2, EINVAL, "0x00 selects no additional" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		const uint8_t output[32] = { rows[i].first };

		assert_int_equal(reopen(rows[i].kind, NULL), 0);
		fake_card.requests = 0;
		assert_int_equal(exchange(output, rows[i].size), -rows[i].error);
		assert_message(rows[i].reason);
		assert_int_equal(tally_image_configure(image, output, 15, NULL),
				 i < 2 ? -EMSGSIZE : -ENOTSUP);
		assert_int_equal(fake_card.requests, 0);
	}
}

TEST(the_x20cm1201_leaves_claimed_pins_alone)
{
	fake_card.claimed = "io";
	assert_int_equal(reopen(TALLY_IMAGE_X20CM1201, NULL), -EBUSY);
	assert_null(fake_card.set);
	assert_int_equal(fake_card.claims, 0);
}

TEST(the_x20cm1201_refuses_a_bad_command_by_its_status)
{
	static const struct {
		uint8_t code, parameter;
		uint32_t data;
		const char *reason;
	} rows[] = {
		{ 0x05, 0, 0, "not active" },
		{ 0x02, 0, 0, "" },
		{ 0x08, 1, 0, "counter is not configured" },
		{ 0x04, 0, 0, "" },
		{ 0x0d, 0, 0, "no command 0x0d" },
		{ 0x01, 3, 0xc0, "no display mode 3" },
		{ 0x01, 1, 0xc4c0c0c0, "no parameter 0xc4" },
		{ 0x0c, 4, 0, "no error information 4" },
		{ 0x03, 0x84, 0, "0x84 cannot be written" },
		{ 0x03, 0xc0, 0, "0xc0 cannot be written" },
		{ 0x03, 0x00, 0x40000000, "beyond 2^30" },
		{ 0x03, 0x01, -1, "cannot be negative" },
		{ 0x03, 0x80, 1, "cannot be positive" },
		{ 0x03, 0x94, 0x00080008, "both sets and clears" },
		{ 0x08, 0, 0, "names no step" },
		{ 0x08, 2, 0x40, "trigger of step 2 has no channel" },
		{ 0x03, 0x9c, 5, "" },
		{ 0x03, 0x9d, 5, "" },
		{ 0x08, 1, 0, "0x9c is not below 0x9d" },
	};

	assert_int_equal(reopen(TALLY_IMAGE_X20CM1201, NULL), 0);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		uint8_t output[TALLY_IMAGE_X20CM1201_SIZE] = { rows[i].parameter,
							       rows[i].code | i << 7 };

		put_le32(output + 4, rows[i].data);
		assert_int_equal(exchange(output, sizeof(output)), sizeof(output));
		assert_int_equal(input[0], 0xc0);
		assert_int_equal(input[1] & 0xc0,
				 (output[1] & 0x80) | (*rows[i].reason ? 0x40 : 0));
		assert_message(rows[i].reason);
	}
}

/* Mostly small numbers of either sign, since few registers take any other. */
static uint32_t random_word(uint64_t *seed)
{
	uint64_t bits = next_random(seed);

	return (int32_t)bits >> (bits >> 32) % 32;
}

TEST(no_turck_output_or_parameter_block_fails)
{
	uint8_t bytes[TALLY_IMAGE_TURCK_SIZE];
	uint64_t seed = 1;

	fake_card.noise = 2;
	assert_int_equal(reopen(TALLY_IMAGE_TURCK, NULL), 0);
	for (unsigned int round = 0; round < ROUNDS; round++) {
		for (size_t i = 0; i < sizeof(bytes); i += 4)
			put_le32(bytes + i, i < 8 ? next_random(&seed) : random_word(&seed));
		if (round % 8 == 0 && tally_image_configure(image, bytes, 16, message) < 0)
			fail_msg("round %u: %s", round, message);
		if (exchange(bytes, sizeof(bytes)) < 0)
			fail_msg("round %u: %s", round, message);
	}
}

TEST(every_x20cm1201_command_is_answered)
{
	uint64_t seed = 3;

	assert_int_equal(reopen(TALLY_IMAGE_X20CM1201, NULL), 0);
	for (unsigned int round = 0; round < ROUNDS; round++) {
		uint64_t bits = next_random(&seed);
		uint8_t code = bits & 1 ? 0x03 : (bits >> 1) % 14;
		uint8_t output[TALLY_IMAGE_X20CM1201_SIZE] = {
			(uint8_t)(bits >> 16) >> (bits >> 24) % 3, code | round << 7
		};

		put_le32(output + 4, random_word(&seed));
		fake_card.noise = round % 3 ? 0 : bits;
		if (exchange(output, sizeof(output)) < 0)
			fail_msg("round %u: %s", round, message);
		assert_int_equal(input[1] & 0x83, output[1] & 0x80);
		assert_int_equal(input[1] & 0x40, *message ? 0x40 : 0);
		assert_int_equal(tally_image_diagnose(image, input, NULL), 14);
	}
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(each_register_has_the_manuals_access),
		CASE(the_registers_start_with_the_manuals_values),
		CASE(an_inconsistent_value_is_stored_and_flagged),
		CASE(a_damaged_or_newer_file_is_refused_and_leaves_no_claim),
		CASE(a_write_that_cannot_be_stored_does_not_happen),
		CASE(an_exchange_that_fails_changes_no_register),
		CASE(wrong_sizes_and_unknown_messages_reach_no_card),
		CASE(the_x20cm1201_leaves_claimed_pins_alone),
		CASE(the_x20cm1201_refuses_a_bad_command_by_its_status),
		CASE(no_turck_output_or_parameter_block_fails),
		CASE(every_x20cm1201_command_is_answered),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
