// This is what "#runtime" means in the page's worker, which is handed its module and may fetch nothing.

export const loadModule = (): Promise<WebAssembly.Module> => Promise.reject(new Error('the page did not give it'));

/** The user stops slow work, by ending the whole worker. */
export const withinSeconds = <Result>(_seconds: number, work: () => Result): Result => work();
