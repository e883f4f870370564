// The one set implementation, against a plain model: a bit for each of 64 possible members.
#include "numbers/set.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/random.h"

typedef struct World {
    Budget budget;
    SetSpace space;
    uint64_t comparisons;
    int64_t references; // held to elements
} World;

static int compare_words(void *context, Element left, Element right) {
    ((World *)context)->comparisons++;
    return (left.word > right.word) - (left.word < right.word);
}

static void retain_word(void *context, Element element) {
    (void)element;
    ((World *)context)->references++;
}

static void release_word(void *context, Element element) {
    (void)element;
    ((World *)context)->references--;
}

static void begin(World *world) {
    Limits limits = limits_default();
    limits.seconds = 0;
    *world = (World){.space = {compare_words, retain_word, release_word, world, &world->budget}};
    budget_start(&world->budget, &limits);
}

static void assert_nothing_is_left(const World *world) {
    assert_int_equal(world->space.bytes, 0);
    assert_int_equal(world->references, 0);
}

static Element word(intptr_t n) {
    return (Element){.word = n};
}

static uint32_t checked_height(const Set *set) {
    if (!set)
        return 0;
    uint32_t left = checked_height(set->left);
    uint32_t right = checked_height(set->right);
    assert_true(left <= right + 1 && right <= left + 1);
    assert_int_equal(set->height, 1 + (left > right ? left : right));
    assert_int_equal(set->size, set_size(set->left) + 1 + set_size(set->right));
    return set->height;
}

// Also checks the balance, the order and the ranks.
static uint64_t model_of(const Set *set) {
    checked_height(set);
    uint64_t model = 0;
    size_t rank = 0;
    SetIterator members;
    Element member;
    for (set_iterate(&members, set); set_next(&members, &member);) {
        assert_true(UINT64_C(1) << member.word > model);
        assert_int_equal(set_at(set, rank++).word, member.word);
        model |= UINT64_C(1) << member.word;
    }
    return model;
}

static Set *set_of(World *world, uint64_t model, Random *random) {
    Set *set = NULL;
    unsigned stride = random_below(random, 32) * 2 + 1;
    for (unsigned i = 0; i < 64; i++)
        if (model >> (i * stride % 64) & 1)
            assert_true(set_insert(&world->space, &set, set, word(i * stride % 64)));
    return set;
}

// Sparse, dense, or crowded at one end.
static uint64_t random_model(Random *random) {
    uint64_t model = random_word(random);
    for (unsigned thinnings = random_below(random, 4); thinnings > 0; thinnings--)
        model &= random_word(random);
    model = random_below(random, 3) ? model : ~model;
    unsigned shift = random_below(random, 2) ? random_below(random, 64) : 0;
    return random_below(random, 2) ? model << shift : model >> shift;
}

static int model_compare(uint64_t left, uint64_t right) {
    for (; left && right; left &= left - 1, right &= right - 1)
        if (__builtin_ctzll(left) != __builtin_ctzll(right))
            return __builtin_ctzll(left) < __builtin_ctzll(right) ? -1 : 1;
    return (left != 0) - (right != 0);
}

typedef bool Operation(SetSpace *space, Set **result, Set *left, Set *right);
static Operation *const operations[] = {set_union, set_intersection, set_difference};

static uint64_t model_operate(size_t operation, uint64_t left, uint64_t right) {
    return operation == 0 ? left | right : operation == 1 ? left & right : left & ~right;
}

static void check_questions(World *world, const Set *left, const Set *right, unsigned member) {
    uint64_t a = model_of(left);
    uint64_t b = model_of(right);
    assert_int_equal(set_contains(&world->space, left, word(member)), a >> member & 1);
    assert_int_equal(set_is_subset(&world->space, left, right), (a & ~b) == 0);
    assert_int_equal(set_compare(&world->space, left, right), model_compare(a, b));
    if (left) {
        assert_int_equal(set_min(left).word, __builtin_ctzll(a));
        assert_int_equal(set_max(left).word, 63 - __builtin_clzll(a));
    }
}

// The result is often an operand, and the sets share nodes: none may see another change.
TEST(every_operation_agrees_with_the_model_and_leaves_other_sets_alone) {
    enum { SETS = 5 };
    World world;
    begin(&world);
    Random random = {1};
    Set *sets[SETS] = {0};
    uint64_t models[SETS] = {0};
    for (int round = 0; round < 30000; round++) {
        unsigned to = random_below(&random, SETS);
        unsigned a = random_below(&random, SETS);
        unsigned b = random_below(&random, SETS);
        unsigned member = random_below(&random, 64);
        unsigned choice = random_below(&random, 6);
        if (choice < COUNT_OF(operations)) {
            assert_true(operations[choice](&world.space, &sets[to], sets[a], sets[b]));
            models[to] = model_operate(choice, models[a], models[b]);
        } else if (choice == 3) {
            assert_true(set_insert(&world.space, &sets[to], sets[a], word(member)));
            models[to] = models[a] | UINT64_C(1) << member;
        } else if (choice == 4) {
            assert_true(set_remove(&world.space, &sets[to], sets[a], word(member)));
            models[to] = models[a] & ~(UINT64_C(1) << member);
        } else {
            set_release(&world.space, sets[to]);
            models[to] = random_model(&random);
            sets[to] = set_of(&world, models[to], &random);
        }
        for (size_t i = 0; i < SETS; i++)
            assert_int_equal(model_of(sets[i]), models[i]);
        check_questions(&world, sets[a], sets[to], member);
    }
    for (size_t i = 0; i < SETS; i++)
        set_release(&world.space, sets[i]);
    assert_nothing_is_left(&world);
}

// Sets made while a law is checked, to be released together.
typedef struct Scratch {
    World *world;
    Set *made[64];
    size_t count;
} Scratch;

static Set *make(Scratch *scratch, Operation *operation, Set *left, Set *right) {
    Set **result = &scratch->made[scratch->count++];
    assert_true(operation(&scratch->world->space, result, left, right));
    return *result;
}

#define UNION(left, right) make(&scratch, set_union, left, right)
#define INTER(left, right) make(&scratch, set_intersection, left, right)
#define MINUS(left, right) make(&scratch, set_difference, left, right)
#define assert_same(left, right) assert_int_equal(set_compare(&world.space, left, right), 0)

TEST(the_laws_of_sets_hold) {
    World world;
    begin(&world);
    Random random = {2};
    for (int round = 0; round < 1000; round++) {
        Set *a = set_of(&world, random_model(&random), &random);
        Set *b = set_of(&world, random_model(&random), &random);
        Set *c = set_of(&world, random_model(&random), &random);
        Scratch scratch = {&world, {a, b, c}, 3};
        assert_same(UNION(a, b), UNION(b, a));
        assert_same(INTER(a, b), INTER(b, a));
        assert_same(UNION(UNION(a, b), c), UNION(a, UNION(b, c)));
        assert_same(INTER(INTER(a, b), c), INTER(a, INTER(b, c)));
        assert_same(INTER(a, UNION(b, c)), UNION(INTER(a, b), INTER(a, c)));
        assert_same(UNION(a, INTER(b, c)), INTER(UNION(a, b), UNION(a, c)));
        assert_same(MINUS(a, UNION(b, c)), INTER(MINUS(a, b), MINUS(a, c)));
        assert_same(MINUS(a, INTER(b, c)), UNION(MINUS(a, b), MINUS(a, c)));
        assert_same(UNION(a, INTER(a, b)), a);
        assert_same(UNION(MINUS(a, b), INTER(a, b)), a);
        assert_true(set_is_subset(&world.space, INTER(a, b), UNION(a, c)));
        assert_int_equal(set_is_subset(&world.space, a, b), MINUS(a, b) == NULL);
        while (scratch.count > 0)
            set_release(&world.space, scratch.made[--scratch.count]);
    }
    assert_nothing_is_left(&world);
}

enum { LARGE = 100000, LOG_LARGE = 17 };

static Set *multiples(World *world, intptr_t step) {
    Set *set = NULL;
    for (intptr_t i = 0; i < LARGE; i++)
        assert_true(set_insert(&world->space, &set, set, word(i * step)));
    return set;
}

TEST(growing_one_member_at_a_time_is_not_quadratic) {
    World world;
    begin(&world);
    Set *set = multiples(&world, -1);
    assert_true(world.comparisons <= (uint64_t)LARGE * (LOG_LARGE + 1));
    checked_height(set);
    set_release(&world.space, set);

    // Each old version stays alive while the next is made, as it does in a variable.
    set = NULL;
    world.comparisons = 0;
    size_t allocations = allocation_count();
    for (intptr_t i = 0; i < LARGE; i++) {
        Set *one = NULL;
        Set *next = NULL;
        assert_true(set_insert(&world.space, &one, NULL, word(i * 7919 % LARGE)));
        assert_true(set_union(&world.space, &next, i % 2 ? set : one, i % 2 ? one : set));
        set_release(&world.space, one);
        set_release(&world.space, set);
        set = next;
    }
    assert_int_equal(set_size(set), LARGE);
    assert_true(checked_height(set) <= LOG_LARGE * 3 / 2);
    assert_true(world.comparisons <= (uint64_t)LARGE * LOG_LARGE * 3 / 2);
    assert_true(allocation_count() - allocations <= (size_t)LARGE * LOG_LARGE * 2);
    set_release(&world.space, set);
    assert_nothing_is_left(&world);
}

TEST(operations_on_large_sets_are_linear_and_membership_is_logarithmic) {
    World world;
    begin(&world);
    Set *twos = multiples(&world, 2);
    Set *threes = multiples(&world, 3);
    static const size_t sizes[] = {166666, 33334, 66666};
    for (size_t i = 0; i < COUNT_OF(operations); i++) {
        Set *result = NULL;
        world.comparisons = 0;
        assert_true(operations[i](&world.space, &result, twos, threes));
        assert_true(world.comparisons <= UINT64_C(4) * LARGE);
        assert_int_equal(set_size(result), sizes[i]);
        checked_height(result);
        world.comparisons = 0;
        assert_true(i == 0 ? set_is_subset(&world.space, twos, result)
                           : set_is_subset(&world.space, result, twos));
        assert_true(world.comparisons <= UINT64_C(2) * LARGE);
        set_release(&world.space, result);
    }
    world.comparisons = 0;
    assert_false(set_contains(&world.space, twos, word(LARGE + 1)));
    assert_true(world.comparisons <= LOG_LARGE + 1);
    set_release(&world.space, twos);
    set_release(&world.space, threes);
    assert_nothing_is_left(&world);
}

TEST(a_failed_allocation_is_reported_and_harms_no_operand) {
    World world;
    begin(&world);
    Random random = {3};
    size_t failures = 0;
    for (size_t round = 0; round < 300; round++) {
        uint64_t a = random_model(&random);
        uint64_t b = random_model(&random);
        Set *left = set_of(&world, a, &random);
        Set *right = set_of(&world, b, &random);
        Set *result = NULL;
        for (size_t successes = 0;; successes++, failures++) {
            allocation_fail_after(successes);
            bool done = operations[round % 3](&world.space, &result, left, right);
            assert_int_equal(done, !allocation_failed());
            assert_int_equal(model_of(left), a);
            assert_int_equal(model_of(right), b);
            if (done)
                break;
            assert_null(result);
            assert_int_equal(world.budget.exhausted, LIMIT_MEMORY);
            world.budget.exhausted = LIMIT_NONE;
        }
        assert_int_equal(model_of(result), model_operate(round % 3, a, b));
        set_release(&world.space, left);
        set_release(&world.space, right);
        set_release(&world.space, result);
    }
    assert_true(failures > 1000);
    assert_nothing_is_left(&world);
}

TEST(live_nodes_are_held_to_the_size_limit) {
    World world;
    begin(&world);
    uint64_t taken = budget_total_bytes(&world.budget.limits) - 100 * sizeof(Set);
    world.space.bytes = taken;
    Set *set = NULL;
    intptr_t count = 0;
    while (count <= 100 && set_insert(&world.space, &set, set, word(count)))
        count++;
    assert_in_range(count, 50, 100);
    assert_int_equal(world.budget.exhausted, LIMIT_TOTAL_SIZE);
    assert_int_equal(world.space.bytes, taken);
}

TEST(a_long_operation_can_be_interrupted) {
    World world;
    begin(&world);
    Set *twos = multiples(&world, 2);
    Set *threes = multiples(&world, 3);
    atomic_bool interrupt = true;
    world.budget.limits.interrupt = &interrupt;
    world.comparisons = 0;
    assert_false(set_union(&world.space, &twos, twos, threes));
    assert_int_equal(world.budget.exhausted, LIMIT_INTERRUPT);
    assert_true(world.comparisons < WORK_BETWEEN_POLLS);
    set_release(&world.space, threes);
    assert_nothing_is_left(&world);
}

static int compare_sets(void *inner, Element left, Element right) {
    return set_compare(inner, left.pointer, right.pointer);
}

static void retain_set(void *inner, Element element) {
    (void)inner;
    set_retain(element.pointer);
}

static void release_set(void *inner, Element element) {
    set_release(inner, element.pointer);
}

TEST(sets_of_sets_compare_by_their_members) {
    World world;
    begin(&world);
    Random random = {4};
    SetSpace outer = {compare_sets, retain_set, release_set, &world.space, &world.budget, 0};
    Set *powerset = NULL;
    for (uint64_t model = 0; model < 16; model++) {
        Set *member = set_of(&world, model % 8, &random);
        assert_true(set_insert(&outer, &powerset, powerset, (Element){.pointer = member}));
        set_release(&world.space, member);
    }
    static const uint64_t ascending[] = {0, 1, 3, 7, 5, 2, 6, 4};
    assert_int_equal(set_size(powerset), COUNT_OF(ascending));
    for (size_t i = 0; i < COUNT_OF(ascending); i++)
        assert_int_equal(model_of(set_at(powerset, i).pointer), ascending[i]);
    set_release(&outer, powerset);
    assert_nothing_is_left(&world);
}
