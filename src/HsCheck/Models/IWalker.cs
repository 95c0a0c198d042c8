using HsCheck.Circuits;

namespace HsCheck.Models;

/// <summary>Goes through a model at random, one state at a time, without exploring it.</summary>
internal interface IWalker
{
    Valuation Start();

    /// <summary>Null at a dead end.</summary>
    (Valuation Inputs, Valuation Target)? Step(Valuation source);
}
