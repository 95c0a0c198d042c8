using System.Numerics;
using HsCheck.Circuits;

namespace HsCheck.Models.Systems;

/// <summary>What a <see cref="RememberingModel"/> says of states and steps. The plain model reads only its own slots of them.</summary>
internal sealed class RememberingInterpretation(Interpretation plain, Store store, RememberingModel model) : Interpretation
{
    private readonly TransitionSystem _system = model.Diagrams.Whole;

    public override string NameOf(Valuation state) => plain.NameOf(state);

    public override Valuation? StateNamed(string name) => StateNamed(name, after: null);

    public override Valuation? StateNamed(string name, Valuation? after)
    {
        if (plain.StateNamed(name, after) is not { } own)
            return null;
        Func<Signal, bool> isTrue = ValuesIn(after ?? own);
        return Valuation.Of([
            .. _system.Latches.Select(Slots.Now).Where(own.Has),
            .. store.Latches.Where(each => isTrue(after is null ? each.First : each.Latch.Next)).Select(each => each.Latch.Slot),
        ]);
    }

    public override StateFacts FactsOf(Valuation state)
    {
        (StateFacts facts, Func<Signal, bool> isTrue) = (plain.FactsOf(state), ValuesIn(state));
        IEnumerable<Fact> remembered =
            from named in store.Values
            from value in named
            where value is { Like: not null, WhyOnSteps: null }
            let number = value
                .Bits.SkipLast(1)
                .Reverse()
                .Aggregate(isTrue(value.Bits[^1]) ? BigInteger.MinusOne : 0, (high, bit) => (2 * high) + (isTrue(bit) ? 1 : 0))
            select model.FactOf(named.Key, number);
        return facts with
        {
            Own = isTrue(store.IsStuck) ? [.. facts.Own, new Fact(Structure.DeadlockLetter)] : facts.Own,
            Remembered = [.. facts.Remembered, .. remembered],
        };
    }

    public override Move[] MovesAlong(Trace trace) => plain.MovesAlong(trace);

    public override bool IsInitial(Valuation state) =>
        plain.IsInitial(state)
        && ValuesIn(state) is var isTrue
        && store.Latches.All(each => state.Has(each.Latch.Slot) == isTrue(each.First));

    public override bool IsStep(Valuation source, Valuation inputs, Valuation target)
    {
        Func<Signal, bool> isTrue = ValuesIn(Valuation.OfStep(source, inputs, target));
        bool isOwn = isTrue(store.IsStuck)
            ? NameOf(source) == NameOf(target) && plain.IsDeadEnd(source)
            : plain.IsStep(source, inputs, target);
        return isOwn && store.Latches.All(each => target.Has(each.Latch.Slot) == isTrue(each.Latch.Next));
    }

    public override bool IsDeadEnd(Valuation state) => store.IsStuck.IsFalse && plain.IsDeadEnd(state);

    public override bool? SecondOpinion(Formula atom, Trace trace, int index) => plain.SecondOpinion(atom, trace, index);

    private Func<Signal, bool> ValuesIn(Valuation valuation)
    {
        var values = new Substitution(_system.Circuit, _system.Circuit, slot => _system.Circuit.Constant(valuation.Has(slot)));
        return signal => values[signal].IsTrue;
    }
}
