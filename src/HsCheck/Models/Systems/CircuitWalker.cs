using HsCheck.Circuits;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Models.Systems;

/// <summary>
/// Wishes for random bits, and lets the solver grant what the model allows. Inputs go first, and the order of the words is
/// random too, so that no variable always has its way.
/// </summary>
internal sealed class CircuitWalker(TransitionSystem system, Random random, Budget budget) : IWalker
{
    private readonly Stepper _stepper = new(system, budget);

    public Valuation Start() =>
        _stepper.Start([], Wishes(ofInputs: false, Slots.Now))
        ?? throw new InvalidOperationException("a model without an initial state was read");

    public (Valuation Inputs, Valuation Target)? Step(Valuation source) =>
        _stepper.Step(source, [], [.. Wishes(ofInputs: true, Slots.Now), .. Wishes(ofInputs: false, Slots.Next)]);

    private Signal[] Wishes(bool ofInputs, Func<int, int> slotOf)
    {
        Word[] words = [.. system.Words.Where(word => word.IsInput == ofInputs)];
        random.Shuffle(words);
        return [.. words.SelectMany(word => word.Bits).Select(bit => system.Circuit.Slot(slotOf(bit), random.Next(2) == 1))];
    }
}
