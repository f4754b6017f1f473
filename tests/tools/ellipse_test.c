// SPDX-License-Identifier: MIT
/* The fit behind "tallyctl calibrate". */
#include <math.h>

#include "tests/lib/unit.h"
#include "tools/ellipse.h"

#define COUNT 400

static void draw(struct point *points, const struct ellipse *truth, double turns, double noise)
{
	for (int i = 0; i < COUNT; i++) {
		double angle = 2 * M_PI * turns * (i + 0.5) / COUNT;
		double sine = truth->gain * sin(angle + truth->phase * M_PI / 180);

		points[i].sine =
			round(truth->sin_offset + truth->radius * sine + noise * sin(i * i));
		points[i].cosine =
			round(truth->cos_offset + truth->radius * cos(angle) + noise * cos(i * i));
	}
}

TEST(a_noisy_turn_gives_its_flaws)
{
	const struct ellipse truth = {
		.sin_offset = -3000, .cos_offset = 819, .radius = 12000, .gain = 0.8, .phase = -15
	};
	struct point points[COUNT];
	struct ellipse found;

	draw(points, &truth, 1, 40);
	assert_true(ellipse_fit(points, COUNT, &found));
	assert_float_equal(found.sin_offset, truth.sin_offset, 10);
	assert_float_equal(found.cos_offset, truth.cos_offset, 10);
	assert_float_equal(found.radius, truth.radius, 10);
	assert_float_equal(found.gain, truth.gain, 0.001);
	assert_float_equal(found.phase, truth.phase, 0.1);
	assert_float_equal(found.scatter, 0.003, 0.001);
	assert_int_equal(found.sectors, ELLIPSE_SECTORS);
}

TEST(part_of_a_turn_shows_in_the_sectors)
{
	struct point points[COUNT];
	struct ellipse found;

	draw(points, &(struct ellipse){ .radius = 16000, .gain = 1 }, 0.75, 0);
	assert_true(ellipse_fit(points, COUNT, &found));
	assert_int_equal(found.sectors, 12);
}

TEST(a_point_or_a_line_is_no_ellipse)
{
	struct point points[COUNT];
	struct ellipse found;

	draw(points, &(struct ellipse){ .radius = 16000, .gain = 1 }, 0, 0);
	assert_false(ellipse_fit(points, COUNT, &found));
	draw(points, &(struct ellipse){ .radius = 16000, .sin_offset = 50 }, 1, 0);
	assert_false(ellipse_fit(points, COUNT, &found));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_noisy_turn_gives_its_flaws),
		cmocka_unit_test(part_of_a_turn_shows_in_the_sectors),
		cmocka_unit_test(a_point_or_a_line_is_no_ellipse),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
