namespace HsCheck.Tests.Support;

/// <summary>Random LTL formulas, each with its meaning on some rows, straight from the definitions.</summary>
internal sealed class NaiveFiniteLtl(Generator random, bool[][] rows)
{
    public (string Text, Func<int, bool> HoldsAt) Next(int depth)
    {
        int letter = random.Random.Next(3);
        if (depth == 0)
            return ($"p{letter}", row => rows[row][letter]);
        ((string one, Func<int, bool> left), (string other, Func<int, bool> right)) = (
            Next(depth - 1),
            Next(random.Random.Next(depth))
        );
        (string bounds, int low, int high) = random.Pick([
            ("", 0, rows.Length),
            ("[0,2]", 0, 2),
            ("[1,1]", 1, 1),
            ("[2,70]", 2, 70),
        ]);
        (string text, Func<int, bool> holdsAt) = random.Pick<(string, Func<int, bool>)>([
            ($"!{one}", row => !left(row)),
            ($"{one} & {other}", row => left(row) && right(row)),
            ($"{one} <-> {other}", row => left(row) == right(row)),
            ($"X {one}", row => row + 1 < rows.Length && left(row + 1)),
            ($"Y {one}", row => row > 0 && left(row - 1)),
            ($"Z {one}", row => row == 0 || left(row - 1)),
            ($"F{bounds} {one}", row => Within(row + low, row + high).Any(left)),
            ($"G{bounds} {one}", row => Within(row + low, row + high).All(left)),
            ($"O{bounds} {one}", row => Within(row - high, row - low).Any(left)),
            ($"H{bounds} {one}", row => Within(row - high, row - low).All(left)),
            ($"{one} U{bounds} {other}", row =>
                Within(row + low, row + high).Any(goal => right(goal) && Within(row, goal - 1).All(left))
            ),
            ($"{one} S{bounds} {other}", row =>
                Within(row - high, row - low).Any(goal => right(goal) && Within(goal + 1, row).All(left))
            ),
            ($"{one} W {other}", row => Within(row, rows.Length).TakeWhile(each => !right(each)).All(left)),
            ($"{one} V {other}", row => Within(row, rows.Length).All(each => right(each) || Within(row, each - 1).Any(left))),
            ($"{one} T {other}", row => Within(0, row).All(each => right(each) || Within(each + 1, row).Any(left))),
        ]);
        bool[] values = [.. Enumerable.Range(0, rows.Length).Select(holdsAt)];
        return ($"({text})", row => values[row]);
    }

    private IEnumerable<int> Within(int first, int last) =>
        Enumerable.Range(0, rows.Length).Where(row => first <= row && row <= last);
}
