namespace HsCheck.Models;

/// <summary>A path with the inputs of its steps, which may end in a loop.</summary>
/// <param name="States">Its states.</param>
/// <param name="Steps">For each state that is left, the step: see <see cref="StateSets.PickStep"/>.</param>
/// <param name="Loop">The index of the state that the last one steps back to.</param>
internal sealed record Walk(int[] States, int[] Steps, int? Loop = null)
{
    public static Walk Along(StateSets space, int[] states) =>
        new(states, [.. states.Zip(states.Skip(1), (source, target) => space.PickStep(source, target))]);

    /// <summary>This finite walk, and then one that starts in its last state.</summary>
    public Walk Then(Walk next) =>
        new([.. States[..^1], .. next.States], [.. Steps, .. next.Steps], States.Length - 1 + next.Loop);

    public Walk Lower(Product product) =>
        new(Array.ConvertAll(States, product.Lower), Array.ConvertAll(Steps, product.Lower), Loop);

    /// <summary>The index of the state that a run is in after so many steps.</summary>
    public int IndexAt(int time) => time < States.Length ? time : IndexAt(time, States.Length, Loop!.Value);

    /// <summary>The same for any lasso of so many states.</summary>
    public static int IndexAt(int time, int length, int loop) => time < length ? time : loop + ((time - loop) % (length - loop));

    /// <summary>Whether a set has the state at an index, or if it is a set of steps the step that leaves it.</summary>
    public bool Meets(StateSet set, int index) => set.Contains(set.IsOnSteps ? Steps[index] : States[index]);

    /// <summary>The same run as a lasso of at least so many states.</summary>
    public Walk Unrolled(int length)
    {
        if (length <= States.Length)
            return this;
        int[] indices = [.. Enumerable.Range(0, length).Select(IndexAt)];
        return new Walk(
            Array.ConvertAll(indices, index => States[index]),
            Array.ConvertAll(indices, index => Steps[index]),
            Loop + length - States.Length
        );
    }

    /// <summary>The lasso with the fewest states that is the same run. A finite walk stays as it is.</summary>
    public Walk Folded()
    {
        if (Loop is not { } start)
            return this;
        int length = States.Length - start;
        int period = Enumerable
            .Range(1, length)
            .First(shift => length % shift == 0 && Steps.AsSpan(start + shift).SequenceEqual(Steps.AsSpan(start..^shift)));
        while (start > 0 && Steps[start - 1] == Steps[start - 1 + period])
            start--;
        return new Walk(States[..(start + period)], Steps[..(start + period)], start);
    }
}
