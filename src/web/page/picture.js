// The frame of a picture. It becomes the page that it is sent, and tells how tall that is.

const tellHeight = () => parent.postMessage({ height: document.body.offsetHeight + 1 }, "*");

/** @param {MessageEvent<{ html?: string, theme?: string, room: number }>} event */
function hear({ source, data: { html, theme, room } }) {
  if (source !== parent) return;
  window.innerHeight = room; // a picture fits itself to this, and the frame to the picture
  if (html) {
    document.open(); // which forgets the listeners
    document.write(html.replace("</head>", `<style>
      html { overflow-y: hidden; } body { display: flow-root; }
      body > header { display: none; } body > main { max-width: none; padding: 0; }
    </style></head>`));
    document.close();
    addEventListener("message", hear);
    new ResizeObserver(tellHeight).observe(document.documentElement);
    tellHeight(); // the observer sleeps while the frame is out of sight
  }
  if (theme) document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event("themechange"));
}

addEventListener("message", hear);
export {};
