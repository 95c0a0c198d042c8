using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Questions;

/// <summary>
/// Turns a run that passes a requirement into one that fails it, value by value. Somewhere on the way one value changes the verdict,
/// and bisection finds such a place. Counts and sums then sit at their bounds, for a few replays and no search.
/// </summary>
internal sealed class Crossover(World world, Requirement requirement, Budget budget)
{
    /// <summary>Two runs that differ in one value of one state. Null if no first states of the failing run are enough to fail.</summary>
    /// <exception cref="LimitReachedException">A limit was reached.</exception>
    public (Run Passing, Run Failing)? Between(Run passing, Run failing)
    {
        int width = failing.Rows[0].Length;
        Fact[][] head = failing.Unrolled(world.Replay(failing, requirement).Path?.Track.Count ?? 0).Rows;
        Run rest = passing.Unrolled(head.Length + passing.Rows.Length);
        if (Passes(Spliced(head.Length * width)))
            return null;
        int kept = (int)Bisection.Boundary(0, head.Length * width, cells => Passes(Spliced((int)cells))).Inside;
        return Narrowed(Spliced(kept), kept / width, kept % width, head[kept / width][kept % width]);

        // So many values of the failing run, state by state, and then those of the passing one.
        Run Spliced(int cells) =>
            new(
                [
                    .. rest.Rows.Select(
                        (row, state) =>
                            Math.Clamp(cells - (state * width), 0, width) is > 0 and var taken
                                ? [.. head[state][..taken], .. row[taken..]]
                                : row
                    ),
                ],
                rest.Loop
            );
    }

    /// <summary>A number that breaks a run goes only as far as it must, if its type has all the values on the way.</summary>
    private (Run Passing, Run Failing) Narrowed(Run passing, int state, int column, Fact breaking)
    {
        if (
            world.Signature[breaking.Name] is not { Samples: null, Declaration.Range: not null }
            || (passing.Rows[state][column].Value, breaking.Value) is not ({ Text: null } from, { Text: null } to)
        )
        {
            return (passing, With(breaking));
        }

        (long passes, long fails) = Bisection.Boundary(from.Number, to.Number, number => Passes(WithNumber(number)));
        return (WithNumber(passes), WithNumber(fails));

        Run WithNumber(long number) => With(breaking with { Value = Value.Of(number) });

        Run With(Fact fact)
        {
            Fact[][] rows = [.. passing.Rows];
            rows[state] = [.. rows[state][..column], fact, .. rows[state][(column + 1)..]];
            return passing with { Rows = rows };
        }
    }

    private bool Passes(Run run)
    {
        budget.Poll();
        return world.Replay(run.Folded(), requirement).Verdict == Verdict.Holds;
    }
}
