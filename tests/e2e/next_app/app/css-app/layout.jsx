import { Styles } from "./styles.jsx";

export default function Layout({ children }) {
  return <Styles>{children}</Styles>;
}
