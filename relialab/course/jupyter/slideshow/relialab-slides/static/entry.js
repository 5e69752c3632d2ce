// A prebuilt JupyterLab extension, written by hand. It does nothing outside a jupyterlab-rise slide show.
(() => {
  const name = "relialab-slides";
  const here = document.currentScript.src;
  const inShow = JSON.parse(document.getElementById("jupyter-config-data").textContent).appName === "Rise";
  let shared;
  const library = async id => (await Object.values(shared[id])[0].get())();

  async function plugins() {
    const [{ IDocumentManager }, { NotebookActions }, { present }] = await Promise.all([
      library("@jupyterlab/docmanager"),
      library("@jupyterlab/notebook"),
      import(new URL("show.js", here)),
    ]);
    const activate = (app, documents) => {
      const watcher = new MutationObserver(() => {
        if (!document.getElementById("rise-overlay")) return; // the last thing that RISE adds
        watcher.disconnect();
        const panel = app.shell.currentWidget;
        if (panel.model.getMetadata("relialab")) present(panel, documents, NotebookActions);
      });
      watcher.observe(document.body, { childList: true, subtree: true });
    };
    return [{ id: `${name}:show`, autoStart: true, requires: [IDocumentManager], activate }];
  }

  (window._JUPYTERLAB ??= {})[name] = {
    init(scope) {
      shared = scope;
      if (!inShow) return;
      // The widget manager imports @jupyterlab/console, which the show does not bundle, so it fails to load and
      // every explorer stays a picture. It only wants the token of an optional service, so a stand-in is enough.
      // It asks for "^4.x.y", which this version meets whatever x and y are.
      const standIn = { IConsoleTracker: { name: "@jupyterlab/console:IConsoleTracker" } };
      shared["@jupyterlab/console"] ??= { "4.999.0": { from: name, get: async () => () => standIn } };
    },
    async get() {
      const list = inShow ? await plugins() : [];
      return () => ({ __esModule: true, default: list });
    },
  };
})();
