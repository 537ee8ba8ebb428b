using System.Reflection;

namespace ScaCsp.MLNet.Views;

/// <summary>
/// Calls a generic method for a column type that is only known at run time. Pass it instantiated with any type.
/// </summary>
internal static class Generic
{
    public static TResult Call<T, TResult>(Func<T, TResult> method, Type type, T argument) =>
        Invoke<TResult>(method, type, [argument]);

    public static TResult Call<T1, T2, TResult>(Func<T1, T2, TResult> method, Type type, T1 first, T2 second) =>
        Invoke<TResult>(method, type, [first, second]);

    private static TResult Invoke<TResult>(Delegate method, Type type, object?[] arguments) =>
        (TResult)
            method
                .Method.GetGenericMethodDefinition()
                .MakeGenericMethod(type)
                .Invoke(method.Target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null)!;
}
